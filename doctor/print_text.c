#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>

#include "client/oledctl/core/words.h"
#include "common/utf8.h"
#include "doctor/report.h"

static void print_path(const char *before, const char *path, const char *after)
{
	g_autofree char *plain = g_strdup(path);

	utf8_make_plain(plain);
	printf("%s%s%s", before, plain, after);
}

static void print_place(const struct survey *survey, const struct adapter *adapter, const struct place *place)
{
	const struct hardware_settings *owner = setup_find(&survey->setup, adapter->path, place->address);

	printf("    0x%02x  ", place->address);
	if (place->presence == PRESENCE_FAILED)
		printf("%s", place->failure == -EBUSY ? "held by a kernel driver" : "cannot be read");
	else if (place->presence == PRESENCE_STRANGER && !owner)
		printf("some other chip");
	else if (place->kind != CHIP_DISPLAY)
		printf("%stouch chip %s", place->presence == PRESENCE_CONFIRMED || owner ? "" : "perhaps ",
		       chip_kind_name(place->kind));
	else if (place_model(place))
		printf("display, %s %s", place->presence == PRESENCE_CONFIRMED ? "answers like" : "perhaps",
		       place_model(place));
	else
		printf("%sdisplay", place->presence == PRESENCE_CONFIRMED || owner ? "" : "probably a ");
	if (owner)
		printf(" (panel %s)", owner->panel.name);
	printf("\n");
}

static void print_adapter(const struct survey *survey, const struct adapter *adapter)
{
	printf("  %-16s%s", adapter->path, adapter->info.name[0] ? adapter->info.name : "I2C");
	if (adapter->info.clock_hz > 0)
		printf(", %g kHz", adapter->info.clock_hz / 1000.0);
	if (adapter->failure < 0)
		printf(", not probed");
	else if (!(adapter->info.functions & I2C_FUNC_I2C))
		printf(", SMBus only");
	printf("\n");
	for (const struct place *place = adapter->places; place < adapter->places + PROBE_PLACES; place++)
		if (place->presence != PRESENCE_NONE)
			print_place(survey, adapter, place);
}

static void print_gpio_chip(const struct gpio_chip *chip)
{
	if (chip->failure < 0) {
		printf("  %-16sGPIO, not read: %s\n", chip->path, strerror(-chip->failure));
		return;
	}
	printf("  %-16s%s, %u lines\n", chip->path, chip->info.label, chip->info.line_count);
	for (unsigned offset = 0; offset < chip->info.line_count; offset++) {
		const struct gpio_line_info *line = &chip->info.lines[offset];

		if (!line->used || !line->consumer[0])
			continue;
		printf("    %-4u  %s%s", offset, line->name, line->name[0] ? ", " : "");
		print_path("held by ", line->consumer, "\n");
	}
}

static void print_buses(const struct survey *survey)
{
	puts("Buses");
	for (size_t i = 0; i < survey->adapter_count; i++)
		print_adapter(survey, &survey->adapters[i]);
	for (size_t i = 0; i < survey->spi.count; i++)
		printf("  %-16sSPI, which cannot be probed\n", survey->spi.paths[i]);
	for (size_t i = 0; i < survey->gpio.count; i++)
		print_gpio_chip(&survey->gpio.chips[i]);
	if (survey->adapter_count + survey->spi.count + survey->gpio.count == 0)
		puts("  none");
}

static void print_service(const struct service *service)
{
	if (service->failure < 0)
		return;
	printf("\noledd %s is running\n", service->version);
	for (const struct panel_message *panel = service->panels; panel < service->panels + service->panel_count;
	     panel++)
		printf("  %-15s %s, %s%s, %s\n", panel->name, panel->model,
		       panel->flags & PANEL_SIMULATED ? "simulated " : "", panel->bus,
		       word_for(state_words, panel->state));
}

static void print_findings(const GArray *findings, enum severity severity, const char *title)
{
	for (guint i = 0; i < findings->len; i++) {
		const struct finding *finding = &g_array_index(findings, struct finding, i);

		if (finding->severity != severity)
			continue;
		printf("%s  - %s\n", title, finding->text.message);
		title = "";
	}
}

static void print_configuration(const struct report *report)
{
	const struct setup *setup = &report->survey->setup;

	if (report->written) {
		print_path("\nWrote ", setup->path, report->backup ? "" : ".\n");
		if (report->backup)
			print_path("; the old one is ", report->backup, ".\n");
		if (report->reloaded)
			puts(report->asked ? "oledd has been reloaded."
					   : "oledd has been reloaded; 'sudo oledctl test' shows whether the picture "
					     "fits the glass.");
		else if (report->survey->service.failure == 0)
			puts("Restart oledd with it, or send it SIGHUP.");
	} else if (report->unchanged) {
		print_path("\n", setup->path, " already has every display that was found.\n");
		if (report->left_to_daemon)
			puts("To be asked about the picture again, first run 'sudo systemctl stop oledd.socket "
			     "oledd'.");
	} else if (report->sections) {
		print_path("\n# For ", setup->path, ":\n");
		fputs(report->sections, stdout);
	} else if (report->spi_guess) {
		print_path("\n# If your panel is on SPI, check each line against its wiring, and put this in ",
			   setup->path, ":\n");
		fputs(report->spi_guess, stdout);
	}
}

void report_print_text(const struct report *report)
{
	print_buses(report->survey);
	print_service(&report->survey->service);
	print_findings(report->findings, SEVERITY_PROBLEM, "\nProblems\n");
	print_findings(report->findings, SEVERITY_ADVICE, "\nAdvice\n");
	if (!findings_have_problem(report->findings))
		puts("\nNo problem found.");
	print_configuration(report);
}
