#include "daemon/service.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>

#include "common/log.h"
#include "daemon/server/listener.h"
#include "daemon/server/server.h"
#include "daemon/state/crash_guard.h"

#define SAVE_PATIENCE (3 * SECOND)

struct service {
	const char *config_path;
	struct listener listener;
	struct displays displays;
	struct server *server;
	struct timer proven;
	int start_result;
	bool running;
};

static void tell_status(void *data)
{
	const struct displays *displays = &((const struct service *)data)->displays;
	char status[1024];
	size_t used = 0;

	for (size_t i = 0; i < displays->count && used < sizeof(status); i++) {
		const struct panel_message panel = display_describe(displays->all[i]);

		used += (size_t)snprintf(status + used, sizeof(status) - used, "%s%s: %s%s%s%s", i > 0 ? "; " : "",
					 panel.name, panel.flags & PANEL_SIMULATED ? "simulated " : "", panel.model,
					 *panel.problem ? ", offline: " : "", panel.problem);
	}
	if (used > 0)
		sd_notifyf(0, "STATUS=%s", status);
}

static void on_configured(void *data, int result)
{
	struct service *service = data;

	service->displays.context.distrust_saved_surfaces = false;
	service->start_result = result;
	tell_status(service);
	if (!service->running)
		return;
	server_announce_reload(service->server);
	if (result < 0)
		log_error("the configuration is only partly reloaded: %s", strerror(-result));
	else
		log_info("the configuration is reloaded");
	sd_notify(0, "READY=1");
}

static int on_reload(UNUSED sd_event_source *source, UNUSED const struct signalfd_siginfo *signal, void *data)
{
	struct service *service = data;
	struct config config;
	struct error error;

	sd_notifyf(0, "RELOADING=1\nMONOTONIC_USEC=%ju", (uintmax_t)clock_now());
	if (config_load(service->config_path, &config, &error) < 0) {
		log_error("%s", error.message);
		log_error("the old configuration stays in force");
		sd_notify(0, "READY=1");
		return 0;
	}
	displays_configure(&service->displays, config.displays, config.count);
	config_finish(&config);
	return 0;
}

static int on_stop(sd_event_source *source, UNUSED const struct signalfd_siginfo *signal, UNUSED void *data)
{
	return sd_event_exit(sd_event_source_get_event(source), 0);
}

static void on_proven(void *data)
{
	const struct service *service = data;

	crash_guard_disarm(service->displays.context.socket_path);
}

/* A directory that is missing now may be a disk that is not mounted yet, whose files must not be overwritten later. */
static const char *state_directory(void)
{
	const char *path = getenv("STATE_DIRECTORY");

	if (!path || !*path) {
		log_info("STATE_DIRECTORY is not set, so wear and brightness are not saved");
		return NULL;
	}
	if (mkdir(path, 0755) < 0 && errno != EEXIST) {
		log_warning("cannot create %s: %s; wear and brightness are not saved", path, strerror(errno));
		return NULL;
	}
	return path;
}

static int watch_signals(struct service *service)
{
	sd_event *loop = service->displays.context.loop;
	int r = sd_event_add_signal(loop, NULL, SIGHUP, on_reload, service);

	for (const int *number = (const int[]){ SIGTERM, SIGINT, SIGQUIT, 0 }; *number && r >= 0; number++)
		r = sd_event_add_signal(loop, NULL, *number, on_stop, NULL);
	return r;
}

static int start(struct service *service, struct config *config)
{
	struct display_context *context = &service->displays.context;

	*context = (struct display_context){
		.writer = writer_create(),
		.state_directory = state_directory(),
		.socket_path = service->listener.address.sun_path,
		.health_changed = tell_status,
		.configured = on_configured,
		.data = service,
	};
	sd_id128_get_boot(&context->boot);
	context->distrust_saved_surfaces = crash_guard_arm(context->socket_path);
	int r = context->writer ? sd_event_new(&context->loop) : -ENOMEM;

	if (r >= 0)
		r = displays_init(&service->displays);
	if (r >= 0)
		r = watch_signals(service);
	if (r >= 0)
		r = sd_event_set_watchdog(context->loop, true);
	if (r >= 0)
		r = timer_init(&service->proven, context->loop, on_proven, service);
	if (r >= 0)
		r = server_start(service->listener.fd, &service->displays, &service->server);
	if (r < 0)
		return r;
	timer_set(&service->proven, clock_now() + CRASH_GUARD_TIME);
	/* With no hardware to stop, this ends at once. */
	displays_configure(&service->displays, config->displays, config->count);
	service->running = true;
	return service->start_result;
}

/* The glass first, while every client's picture is still there for `on-exit = keep`. The socket last, since it keeps a
 * second daemon from starting on files that are still being written. */
static void stop(struct service *service)
{
	struct display_context *context = &service->displays.context;

	sd_notify(0, "STOPPING=1");
	displays_stop(&service->displays);
	server_destroy(service->server);
	displays_destroy(&service->displays);
	if (context->writer && writer_finish(context->writer, SAVE_PATIENCE) < 0)
		log_warning("the disk does not answer, so the latest state is not saved");
	crash_guard_disarm(context->socket_path);
	timer_finish(&service->proven);
	sd_event_unref(context->loop);
	listener_close(&service->listener);
}

/* Before any thread starts, so that all of them inherit it. */
static void block_signals(void)
{
	sigset_t handled;

	sigemptyset(&handled);
	for (const int *number = (const int[]){ SIGTERM, SIGINT, SIGQUIT, SIGHUP, 0 }; *number; number++)
		sigaddset(&handled, *number);
	sigprocmask(SIG_BLOCK, &handled, NULL);
	/* A closed log or a file size limit must not end us with the panel lit. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
}

int service_run(const char *config_path, struct config *config, struct error *error)
{
	struct service service = { .config_path = config_path };

	block_signals();
	int r = listener_open(&service.listener, error);

	if (r < 0) {
		config_finish(config);
		return r;
	}
	r = start(&service, config);
	config_finish(config);
	if (r >= 0) {
		log_info("oledd %s is listening on %s", OLEDD_VERSION, service.listener.address.sun_path);
		sd_notify(0, "READY=1");
		r = sd_event_loop(service.displays.context.loop);
	}
	stop(&service);
	return r < 0 ? error_set(error, r, "cannot run: %s", strerror(-r)) : 0;
}
