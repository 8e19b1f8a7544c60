#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/log.h"
#include "common/paths.h"
#include "daemon/panel/panel.h"
#include "daemon/service.h"

#define EXIT_USAGE 2

enum mode {
	MODE_SERVE,
	MODE_CHECK,
	MODE_POWER_DOWN,
};

static void print_help(void)
{
	printf("Usage: oledd [OPTION...]\n"
	       "Drives OLED panels, and lets any number of programs draw on them.\n"
	       "\n"
	       "Options:\n"
	       "  -c, --config FILE  read FILE instead of %s/oledd.conf\n"
	       "      --check        check the configuration and exit; touches no hardware\n"
	       "      --power-down   switch the panels off in order and exit, as after a crash\n"
	       "  -v, --verbose      log more\n"
	       "  -h, --help         show this help\n"
	       "      --version      show the version\n"
	       "\n"
	       "With no configuration file, the panel is simulated. See oledd(8) and oledd.conf(5).\n"
	       "\n"
	       "Examples:\n"
	       "  oledd --check\n"
	       "  OLED_SOCKET=/tmp/oled.socket oledd --config my.conf\n",
	       paths_config_directory());
}

static void describe(const struct config *config)
{
	for (size_t i = 0; i < config->count; i++) {
		const struct hardware_settings *hardware = &config->displays[i].hardware;
		const struct panel_settings *panel = &hardware->panel;
		const struct size size = rotation_size(panel->rotation, panel->profile.glass);
		const bool has_device = !hardware->simulated && *panel->bus.device;

		printf("%s: %s, %dx%d, %s%s%s%s", panel->name, panel->detect ? "auto" : panel->profile.name, size.width,
		       size.height, hardware->simulated ? "simulated " : "", bus_kind_names[panel->bus.kind],
		       has_device ? " on " : "", has_device ? panel->bus.device : "");
		if (panel->bus.kind == BUS_I2C)
			printf(" at 0x%02x", panel->bus.address);
		printf("\n");
	}
}

/* systemd runs this after every stop. A clean one has done the work, or has left a picture on purpose. */
static int power_down(const struct config *config)
{
	const char *result = getenv("SERVICE_RESULT");
	int status = EXIT_SUCCESS;
	struct error error;

	if (result && strcmp(result, "success") == 0)
		return EXIT_SUCCESS;
	for (size_t i = 0; i < config->count; i++) {
		const struct hardware_settings *hardware = &config->displays[i].hardware;

		if (!hardware->simulated && panel_power_down(&hardware->panel, host_linux(), &error) < 0) {
			log_error("%s: %s", hardware->panel.name, error.message);
			status = EXIT_FAILURE;
		}
	}
	return status;
}

static int run(enum mode mode, const char *config_path)
{
	int status = EXIT_SUCCESS;
	struct config config;
	struct error error;

	if (config_load(config_path, &config, &error) < 0 ||
	    (mode == MODE_SERVE && service_run(config_path, &config, &error) < 0)) {
		log_error("%s", error.message);
		return EXIT_FAILURE;
	}
	if (mode == MODE_CHECK)
		describe(&config);
	else if (mode == MODE_POWER_DOWN)
		status = power_down(&config);
	config_finish(&config);
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'k' },
		{ "power-down", no_argument, NULL, 'p' },
		{ "verbose", no_argument, NULL, 'v' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	const char *config_path = NULL;
	enum mode mode = MODE_SERVE;

	for (int option; (option = getopt_long(argc, argv, "c:vh", options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			config_path = optarg;
			break;
		case 'k':
			mode = MODE_CHECK;
			break;
		case 'p':
			mode = mode == MODE_CHECK ? MODE_CHECK : MODE_POWER_DOWN;
			break;
		case 'v':
			log_set_level(LOG_LEVEL_DEBUG);
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		case 'V':
			printf("oledd %s\n", OLEDD_VERSION);
			return EXIT_SUCCESS;
		default:
			log_error("see oledd --help");
			return EXIT_USAGE;
		}
	}
	if (optind < argc) {
		log_error("oledd: '%s' is not an option; to name a configuration file, use --config", argv[optind]);
		return EXIT_USAGE;
	}
	return run(mode, config_path);
}
