#include "tests/fuzz/requests/rig.h"

#include <sys/eventfd.h>
#include <unistd.h>

#include "common/log.h"
#include "daemon/config/config.h"
#include "tests/fuzz/fuzz.h"

struct panel {
	int fd;
	uint64_t ticket;
	bool unwatched, has_news;
	struct panel_report report;
};

struct displays displays;
static struct config configs[2];
static size_t config_in_force;
static uint64_t now;

DECLARE_WRAP(clock_now);
DECLARE_WRAP(writer_save);
DECLARE_WRAP(panel_start);
DECLARE_WRAP(panel_submit);
DECLARE_WRAP(panel_get_fd);
DECLARE_WRAP(panel_get_report);
DECLARE_WRAP(panel_stop);
DECLARE_WRAP(panel_finish);

uint64_t WRAP(clock_now)(void)
{
	return now;
}

void WRAP(writer_save)(UNUSED struct writer *writer, UNUSED const char *path, struct record record)
{
	free(record.bytes);
}

int WRAP(panel_start)(UNUSED const struct panel_settings *settings, UNUSED struct host *host,
		      UNUSED struct panel_hooks hooks, struct panel **out)
{
	*out = malloc(sizeof(**out));
	REQUIRE(*out);
	**out = (struct panel){ .fd = eventfd(0, EFD_CLOEXEC), .report.stuck_at = NEVER };
	return 0;
}

void WRAP(panel_submit)(struct panel *panel, const struct panel_target *target)
{
	/* One frame at a time, however fast the commits come. */
	REQUIRE(panel->report.offline || panel->report.done_ticket == panel->ticket);
	panel->ticket = target->ticket;
	panel->unwatched = target->unwatched;
}

int WRAP(panel_get_fd)(const struct panel *panel)
{
	return panel->fd;
}

void WRAP(panel_get_report)(struct panel *panel, struct panel_report *report)
{
	*report = panel->report;
	panel->unwatched = panel->has_news = false;
}

void WRAP(panel_stop)(UNUSED struct panel *panel, UNUSED bool keep_lit)
{
}

int WRAP(panel_finish)(struct panel *panel)
{
	close(panel->fd);
	free(panel);
	return 0;
}

static void read_config(const char *text, struct config *config)
{
	struct error error;
	struct ini *ini;

	REQUIRE(ini_parse("rig", text, strlen(text), &ini, &error) == 0 && config_read(ini, config, &error) == 0);
	ini_destroy(ini);
}

int LLVMFuzzerInitialize(UNUSED int *argc, UNUSED char ***argv)
{
	log_set_level(LOG_LEVEL_ERROR);
	read_config("[panel a]\nbus = sim\nmodel = ssd1306-64x32\n[panel b]\nbus = sim\nmodel = ssd1306-96x16\n"
		    "[screensaver]\nsaver-after = 20min\noff-after = 1h\nsaver = page:x\n",
		    &configs[0]);
	read_config("[panel a]\nbus = sim\nmodel = ssd1306-64x32\nrotate = 90\n", &configs[1]);
	return 0;
}

static void ignore_health(UNUSED void *data)
{
}

static void require_success(UNUSED void *data, int result)
{
	REQUIRE(result == 0);
}

void rig_reload(void)
{
	config_in_force = !config_in_force;
	displays_configure(&displays, configs[config_in_force].displays, configs[config_in_force].count);
	REQUIRE(!displays.wanted);
}

void rig_start(void)
{
	now = HOUR;
	displays = (struct displays){ .context = { .socket_path = "/nonexistent/socket",
						   .health_changed = ignore_health,
						   .configured = require_success } };
	REQUIRE(sd_event_new(&displays.context.loop) >= 0 && displays_init(&displays) >= 0);
	config_in_force = 1;
	rig_reload();
}

void rig_stop(void)
{
	displays_stop(&displays);
	displays_destroy(&displays);
	sd_event_unref(displays.context.loop);
	REQUIRE(list_is_empty(&displays.context.accounts));
}

void rig_wait(uint64_t duration)
{
	now += duration;
	for (size_t i = 0; i < displays.count; i++) {
		/* Only when the real loop would, so that a wake-up that nobody asked for leaves a commit unanswered. */
		if (displays.all[i]->hardware.panel->has_news || now >= displays.all[i]->check_panel_at)
			display_poll_panel(displays.all[i]);
		display_update(displays.all[i]);
		/* A timer set in the past would spin the loop. */
		REQUIRE(displays.all[i]->timer.deadline > now);
	}
}

void rig_finish_frames(bool offline)
{
	for (size_t i = 0; i < displays.count; i++) {
		struct panel *panel = displays.all[i]->hardware.panel;

		panel->has_news |= offline != panel->report.offline ||
				   (!offline && !panel->unwatched && panel->report.done_ticket != panel->ticket);
		panel->report.offline = offline;
		if (offline)
			error_set(&panel->report.problem, -EIO, "unplugged");
		else
			panel->report.done_ticket = panel->ticket;
	}
	rig_wait(MILLISECOND);
}
