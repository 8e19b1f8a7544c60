/* The health of md arrays, ZFS pools, and btrfs file systems on several drives. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "client/screen/sources/readers.h"

/* From the best to the worst. */
enum health {
	HEALTH_NONE,
	HEALTH_OK,
	HEALTH_REBUILDING,
	HEALTH_DEGRADED,
	HEALTH_FAILED,
};

struct survey {
	const char *wanted; /* "" for all */
	char *device;	    /* the kernel's name for that */
	enum health worst;
	char worst_name[64];
	double progress; /* of the slowest rebuild, or NAN */
};

static void note(struct survey *survey, const char *name, enum health health, double progress)
{
	if (*survey->wanted && strcmp(survey->wanted, name) != 0 && strcmp(survey->device, name) != 0)
		return;
	if (health > survey->worst) {
		survey->worst = health;
		g_strlcpy(survey->worst_name, name, sizeof(survey->worst_name));
	}
	survey->progress = fmin(survey->progress, progress);
}

/* From "[4/3]". */
static bool count_members(const char *text, long *wanted, long *working)
{
	for (; (text = strchr(text, '[')); text++) {
		char *end = NULL;

		*wanted = strtol(text + 1, &end, 10);
		if (*end == '/') {
			*working = strtol(end + 1, NULL, 10);
			return true;
		}
	}
	return false;
}

static long bearable_losses(const char *text, long members)
{
	if (strstr(text, " raid6 "))
		return 2;
	if (strstr(text, " raid5 ") || strstr(text, " raid4 "))
		return 1;
	/* Which ones a RAID 10 can lose depends on its layout; the kernel calls it broken when it has lost those. */
	return strstr(text, " raid10 ") && !strstr(text, " 3 ") ? members / 2 : members - 1;
}

/* A routine check is no rebuild, and nor is one that only waits its turn, as in "resync=PENDING". */
static double rebuild_progress(const char *text)
{
	static const char *const actions[] = { " recovery =", " resync =", " reshape =" };

	for (size_t i = 0; i < ARRAY_LENGTH(actions); i++)
		if (strstr(text, actions[i]))
			return g_ascii_strtod(strstr(text, actions[i]) + strlen(actions[i]), NULL);
	return NAN;
}

/* `text` is all the lines of one array. */
static enum health md_health(const char *text)
{
	long members = 0, working = 0;

	/* A container for a main board's RAID is never active itself. */
	if (strstr(text, " : inactive"))
		return strstr(text, "external:imsm") || strstr(text, "external:ddf") ? HEALTH_NONE : HEALTH_FAILED;
	if (strstr(text, " : broken"))
		return HEALTH_FAILED;
	if (!count_members(text, &members, &working))
		return strstr(text, "(F)") ? HEALTH_FAILED : HEALTH_OK;
	if (members - working > bearable_losses(text, members))
		return HEALTH_FAILED;
	if (!isnan(rebuild_progress(text)))
		return HEALTH_REBUILDING;
	return working < members ? HEALTH_DEGRADED : HEALTH_OK;
}

static void survey_md(struct probe *probe, struct survey *survey)
{
	g_auto(GStrv) lines = probe_read_lines(probe, "/proc/mdstat");

	for (char **line = lines; line && *line; line++) {
		if (!g_str_has_prefix(*line, "md") || !strstr(*line, " : "))
			continue;

		g_autofree char *name = g_strndup(*line, strcspn(*line, " "));
		g_autofree char *directory = g_strdup_printf("/sys/block/%s/md", name);
		g_autoptr(GString) text = g_string_new(*line);

		while (line[1] && g_ascii_isspace(*line[1]))
			g_string_append(text, *++line);

		const bool broken = probe_file_says(probe, directory, "array_state", "broken");

		note(survey, name, broken ? HEALTH_FAILED : md_health(text->str), rebuild_progress(text->str));
	}
}

static void survey_zfs(struct probe *probe, struct survey *survey)
{
	g_autoptr(GPtrArray) states = probe_glob(probe, "/proc/spl/kstat/zfs/*/state");
	char state[32];

	for (guint i = 0; i < states->len; i++) {
		g_autofree char *directory = g_path_get_dirname(states->pdata[i]);

		if (probe_read_file(probe, state, sizeof(state), "%s/state", directory) < 0 ||
		    strcmp(state, "TRANSITIONING") == 0)
			continue;
		note(survey, path_last_part(directory),
		     strcmp(state, "ONLINE") == 0     ? HEALTH_OK
		     : strcmp(state, "DEGRADED") == 0 ? HEALTH_DEGRADED
						      : HEALTH_FAILED,
		     NAN);
	}
}

static void survey_btrfs(struct probe *probe, struct survey *survey)
{
	g_autoptr(GPtrArray) systems = probe_glob(probe, "/sys/fs/btrfs/*/devinfo");
	char label[64];

	for (guint i = 0; i < systems->len; i++) {
		g_autofree char *directory = g_path_get_dirname(systems->pdata[i]);
		g_autoptr(GPtrArray) members = probe_glob(probe, "%s/devinfo/*", directory);
		bool missing = false;

		for (guint j = 0; j < members->len; j++)
			missing = missing || probe_file_says(probe, members->pdata[j], "missing", "1");
		probe_read_file(probe, label, sizeof(label), "%s/label", directory);
		if (members->len > 1)
			note(survey, *label ? label : "btrfs", missing ? HEALTH_DEGRADED : HEALTH_OK, NAN);
	}
}

static int take_survey(struct probe *probe, struct survey *survey)
{
	g_autofree char *device = probe_device_name(probe, probe->argument);

	*survey = (struct survey){ .wanted = probe->argument, .device = device, .progress = NAN };
	survey_md(probe, survey);
	survey_zfs(probe, survey);
	survey_btrfs(probe, survey);
	survey->device = NULL;
	if (survey->worst != HEALTH_NONE)
		return 0;
	return probe_rest(probe, probe_fail(probe, "there is no array or pool%s%s", *probe->argument ? " named " : "",
					    probe->argument));
}

int read_raid(struct probe *probe)
{
	static const char *const words[] = { [HEALTH_OK] = "ok",
					     [HEALTH_REBUILDING] = "rebuilding",
					     [HEALTH_DEGRADED] = "degraded",
					     [HEALTH_FAILED] = "failed" };
	struct survey survey;

	return take_survey(probe, &survey) < 0 ? -ENODATA : probe_print(probe, "%s", words[survey.worst]);
}

int read_raid_name(struct probe *probe)
{
	struct survey survey;

	return take_survey(probe, &survey) < 0 ? -ENODATA : probe_print(probe, "%s", survey.worst_name);
}

int read_raid_progress(struct probe *probe)
{
	struct survey survey;

	if (take_survey(probe, &survey) < 0)
		return -ENODATA;
	if (isnan(survey.progress))
		return probe_fail(probe, "no md array is being rebuilt");
	return probe_print(probe, "%.0f", floor(survey.progress));
}
