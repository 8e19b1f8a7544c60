#include <stdio.h>
#include <string.h>

#include "client/oledctl/core/json.h"
#include "client/oledctl/manage/export.h"

#define SECONDS_PER_HOUR 3600.0

struct summary {
	double tracked_hours, lit_hours;
	double worst_hours, mean_hours; /* at full brightness */
	struct point worst;
	uint32_t worst_seconds;
	uint32_t rated_hours;
};

static struct summary summarise(const struct wear_message *wear, const struct raster *seconds)
{
	const int count = seconds->size.width * seconds->size.height;
	uint64_t total = 0;
	int worst = 0;

	for (int i = 0; i < count; i++) {
		total += seconds->values[i];
		if (seconds->values[i] > seconds->values[worst])
			worst = i;
	}
	return (struct summary){ .tracked_hours = (double)wear->tracked_seconds / SECONDS_PER_HOUR,
				 .lit_hours = (double)wear->lit_seconds / SECONDS_PER_HOUR,
				 .worst_hours = seconds->values[worst] / SECONDS_PER_HOUR,
				 .mean_hours = (double)total / count / SECONDS_PER_HOUR,
				 .worst = { worst % seconds->size.width, worst / seconds->size.width },
				 .worst_seconds = seconds->values[worst],
				 .rated_hours = wear->rated_life_hours };
}

static double life_used(const struct summary *summary)
{
	return 100 * summary->worst_hours / summary->rated_hours;
}

static void print_json(const struct summary *summary)
{
	struct json json = { .out = stdout };

	json_begin_object(&json, NULL);
	json_number(&json, "tracked_hours", summary->tracked_hours);
	json_number(&json, "lit_hours", summary->lit_hours);
	json_number(&json, "mean_hours", summary->mean_hours);
	json_number(&json, "worst_hours", summary->worst_hours);
	json_int(&json, "worst_x", summary->worst.x);
	json_int(&json, "worst_y", summary->worst.y);
	if (summary->rated_hours > 0) {
		json_int(&json, "rated_hours", summary->rated_hours);
		json_number(&json, "life_used_percent", life_used(summary));
	} else {
		json_none(&json, "rated_hours");
		json_none(&json, "life_used_percent");
	}
	json_end_object(&json);
}

static void print_text(const struct summary *summary)
{
	printf("Tracked        %.1f hours\n", summary->tracked_hours);
	printf("Panel lit      %.1f hours\n", summary->lit_hours);
	printf("Average pixel  %.1f hours at full brightness\n", summary->mean_hours);
	printf("Worst pixel    %.1f hours at full brightness", summary->worst_hours);
	if (summary->worst_seconds > 0)
		printf(", at %d,%d", summary->worst.x, summary->worst.y);
	if (summary->rated_hours > 0)
		printf("\nLife used      %.2f%% of a rated %u hours\n", life_used(summary),
		       (unsigned)summary->rated_hours);
	else
		printf("\nLife used      unknown: the module has no rated life\n");
}

/* Black, red, yellow, white: it grows lighter all the way, so it reads in grey too. */
static uint32_t heat(uint32_t seconds, uint32_t worst)
{
	const int level = worst == 0 ? 0 : (int)((uint64_t)seconds * 3 * UINT8_MAX / worst);
	uint32_t pixel = UINT8_MAX;

	for (int channel = 0; channel < 3; channel++)
		pixel = pixel << 8 | (uint32_t)clamp_int(level - channel * UINT8_MAX, 0, UINT8_MAX);
	return pixel;
}

static enum exit_status report(const struct invocation *invocation, const struct export_settings *map,
			       const struct wear_message *wear, struct raster *raster)
{
	const struct summary summary = summarise(wear, raster);

	if (map->path) {
		for (int i = 0; i < raster->size.width * raster->size.height; i++)
			raster->values[i] = heat(raster->values[i], summary.worst_seconds);

		const enum exit_status status = export_write(map, raster);

		if (status != EXIT_DONE || strcmp(map->path, "-") == 0)
			return status;
	}
	if (invocation->json)
		print_json(&summary);
	else
		print_text(&summary);
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	const char *path = invocation->arguments[0];
	struct export_settings map = { 0 };
	struct raster raster = { 0 };
	struct wear_message wear;
	struct session session;
	enum exit_status status = path ? export_prepare(invocation, path, &map) : EXIT_DONE;

	if (status == EXIT_DONE && path && strcmp(path, "-") == 0 && invocation->json)
		status = complain(EXIT_USAGE, "the heat map and --json cannot share standard output; name a file");
	if (status == EXIT_DONE)
		status = session_open(invocation, &session);
	if (status != EXIT_DONE)
		return status;
	status = session_check(&session, raster_fetch_wear(&raster, &session, &wear));
	session_close(&session);
	if (status == EXIT_DONE)
		status = report(invocation, &map, &wear, &raster);
	raster_release(&raster);
	return status;
}

static const struct command_option options[] = { EXPORT_OPTIONS, { 0 } };

const struct command wear_command = {
	.name = "wear",
	.arguments = "[FILE|-]",
	.summary = "Show how worn the panel is, and save a heat map",
	.description = "A pixel's wear is the light that it has given, as hours at full brightness. The heat map goes "
		       "from black, for none, through red and yellow to white, for the worst pixel.",
	.traits = COMMAND_REPORTS,
	.most_arguments = 1,
	.options = options,
	.examples = (const char *const[]){ "oledctl wear", "oledctl wear --scale 4 wear.png", NULL },
	.run = run,
};
