#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "client/oledctl/core/words.h"
#include "doctor/report.h"

static void print_machine(void)
{
	g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
	struct utsname kernel;
	char board[128];

	if (node_read_attribute(board, sizeof(board), NODE_DEVICE_TREE "/model") <= 0)
		node_read_attribute(board, sizeof(board), "/sys/class/dmi/id/product_name");
	uname(&kernel);
	printf("Board:    %s\n", *g_strstrip(board) ? board : "unknown");
	printf("Kernel:   %s %s\n", kernel.release, kernel.machine);
	printf("System:   %s\n", system ? system : "unknown");
}

/* A path could name the user, so only its last part is shown. */
static void print_keys(const struct ini_section *section)
{
	for (const struct ini_entry *entry = section->entries; entry < section->entries + section->entry_count; entry++)
		printf("          %s = %s\n", entry->key,
		       g_str_has_prefix(entry->value, "/dev/") ? entry->value : basename(entry->value));
}

static void print_status(const struct adapter *adapter, const struct place *place)
{
	if (place && place->status >= 0)
		printf("Status:   0x%02x", (unsigned)place->status);
	else
		printf("Status:   not read");
	if (adapter)
		printf(", on %s", adapter->info.name[0] ? adapter->info.name : "I2C");
	if (adapter && adapter->info.clock_hz > 0)
		printf(" at %g kHz", adapter->info.clock_hz / 1000.0);
	putchar('\n');
}

static void print_panel(const struct survey *survey, const struct hardware_settings *hardware)
{
	const struct panel_settings *panel = &hardware->panel;
	const struct panel_message *running = service_panel(&survey->service, panel->name);

	printf("\nProfile:  %s, %dx%d, %s%s\n", running ? running->model : panel->profile.name,
	       panel->profile.glass.width, panel->profile.glass.height, hardware->simulated ? "simulated " : "",
	       bus_kind_names[panel->bus.kind]);
	print_keys(setup_section(&survey->setup, hardware));
	if (panel->bus.kind == BUS_I2C && !hardware->simulated)
		print_status(survey_adapter(survey, panel->bus.device),
			     survey_place(survey, panel->bus.device, panel->bus.address));
	if (running)
		printf("Counters: %s; %ju frames, %ju bytes, %ju errors\n", word_for(state_words, running->state),
		       (uintmax_t)running->frames, (uintmax_t)running->bytes, (uintmax_t)running->errors);
	else
		puts("Counters: none, since oledd is not running it");
}

void report_print_block(const struct report *report)
{
	const struct survey *survey = report->survey;

	printf("```\noledd:    %s\n", survey->service.failure == 0 ? survey->service.version : OLEDD_VERSION);
	print_machine();
	printf("Findings:%s", report->findings->len ? "" : " none");
	for (guint i = 0; i < report->findings->len; i++)
		printf("%s %s", i ? "," : "",
		       finding_kind_name(g_array_index(report->findings, struct finding, i).kind));
	putchar('\n');
	for (size_t i = 0; i < survey->setup.config.count; i++)
		print_panel(survey, &survey->setup.config.displays[i].hardware);
	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);) {
		if (sighting.owner || sighting.place->kind != CHIP_DISPLAY)
			continue;
		printf("\nProfile:  none, for the chip at 0x%02x on %s\n", sighting.place->address,
		       sighting.adapter->path);
		print_status(sighting.adapter, sighting.place);
	}
	puts("```");
}
