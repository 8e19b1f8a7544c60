#include <linux/i2c.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/core/words.h"
#include "doctor/report.h"

static void write_service(struct json *json, const struct service *service)
{
	json_begin_object(json, "service");
	json_bool(json, "running", service->failure == 0);
	json_text(json, "version", service->failure == 0 ? service->version : NULL);
	json_begin_array(json, "panels");
	for (const struct panel_message *panel = service->panels; panel < service->panels + service->panel_count;
	     panel++) {
		json_begin_object(json, NULL);
		json_text(json, "name", panel->name);
		json_text(json, "model", panel->model);
		json_text(json, "state", word_for(state_words, panel->state));
		json_bool(json, "simulated", panel->flags & PANEL_SIMULATED);
		json_end_object(json);
	}
	json_end_array(json);
	json_end_object(json);
}

static void write_adapter(struct json *json, const struct adapter *adapter)
{
	json_begin_object(json, NULL);
	json_text(json, "device", adapter->path);
	json_text(json, "type", "i2c");
	json_text(json, "name", adapter->info.name);
	json_bool(json, "probed", adapter->failure == 0);
	json_bool(json, "smbus", adapter->info.functions != 0 && !(adapter->info.functions & I2C_FUNC_I2C));
	if (adapter->info.clock_hz > 0)
		json_int(json, "clock", adapter->info.clock_hz);
	else
		json_none(json, "clock");
	json_end_object(json);
}

static void write_gpio_chip(struct json *json, const struct gpio_chip *chip)
{
	json_begin_object(json, NULL);
	json_text(json, "device", chip->path);
	json_text(json, "type", "gpio");
	json_text(json, "name", chip->info.label);
	json_int(json, "lines", chip->info.line_count);
	json_begin_array(json, "held");
	for (unsigned offset = 0; offset < chip->info.line_count; offset++) {
		if (!chip->info.lines[offset].used)
			continue;
		json_begin_object(json, NULL);
		json_int(json, "offset", offset);
		json_text(json, "name", chip->info.lines[offset].name);
		json_text(json, "consumer", chip->info.lines[offset].consumer);
		json_end_object(json);
	}
	json_end_array(json);
	json_end_object(json);
}

static void write_buses(struct json *json, const struct survey *survey)
{
	json_begin_array(json, "buses");
	for (size_t i = 0; i < survey->adapter_count; i++)
		write_adapter(json, &survey->adapters[i]);
	for (size_t i = 0; i < survey->spi.count; i++) {
		json_begin_object(json, NULL);
		json_text(json, "device", survey->spi.paths[i]);
		json_text(json, "type", "spi");
		json_end_object(json);
	}
	for (size_t i = 0; i < survey->gpio.count; i++)
		write_gpio_chip(json, &survey->gpio.chips[i]);
	json_end_array(json);
}

static void write_chips(struct json *json, const struct survey *survey)
{
	json_begin_array(json, "chips");
	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);) {
		const struct place *place = sighting.place;

		json_begin_object(json, NULL);
		json_text(json, "device", sighting.adapter->path);
		json_int(json, "address", place->address);
		json_text(json, "kind",
			  place->presence == PRESENCE_STRANGER && !sighting.owner ? "other"
										  : chip_kind_name(place->kind));
		json_bool(json, "confirmed", place->presence == PRESENCE_CONFIRMED);
		json_text(json, "model", place_model(place));
		json_text(json, "panel", sighting.owner ? sighting.owner->panel.name : NULL);
		json_end_object(json);
	}
	json_end_array(json);
}

static void write_findings(struct json *json, const GArray *findings)
{
	json_begin_array(json, "findings");
	for (guint i = 0; i < findings->len; i++) {
		const struct finding *finding = &g_array_index(findings, struct finding, i);

		json_begin_object(json, NULL);
		json_text(json, "severity", finding->severity == SEVERITY_PROBLEM ? "problem" : "advice");
		json_text(json, "kind", finding_kind_name(finding->kind));
		json_text(json, "message", finding->text.message);
		json_end_object(json);
	}
	json_end_array(json);
}

void report_print_json(const struct report *report)
{
	struct json json = { .out = stdout };

	json_begin_object(&json, NULL);
	write_service(&json, &report->survey->service);
	write_buses(&json, report->survey);
	write_chips(&json, report->survey);
	write_findings(&json, report->findings);
	json_begin_object(&json, "configuration");
	json_text(&json, "path", report->survey->setup.path);
	json_text(&json, "proposal", report->sections);
	json_bool(&json, "written", report->written);
	json_text(&json, "backup", report->backup);
	json_end_object(&json);
	json_end_object(&json);
}
