/* heating heating.screen SENSOR: the controller of heating.sh, in C. The file SENSOR holds a temperature in °C.
 *   cc heating.c $(pkg-config --cflags --libs oled-ui) -o heating */
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <oled-ui.h>

#define ASK(type, ...) oled_ui_ask(oled, type, OLED_UI_WITH(__VA_ARGS__), on_answer, (void *)(type))

static struct oled *oled;
static struct oled_ui *home;
static bool warned, restarting;

/* A real one would switch a relay, run nmcli and reboot where this prints. */
static void on_answer(enum oled_ui_result result, const char *answer, void *type)
{
	if (result != OLED_UI_ANSWERED)
		warned &= strcmp(type, "alert") != 0;
	else if (strcmp(type, "number") == 0 && oled_ui_set_value(home, "target", answer) == 0)
		printf("target=%s\n", answer);
	else if (strcmp(type, "input") == 0)
		printf("wifi=%zu characters\n", strlen(answer));
	else if (strcmp(type, "alert") == 0)
		puts("acknowledged");
	else if (strcmp(type, "confirm") == 0)
		restarting = true;
}

static void on_action(const char *name, const char *value, void *data)
{
	if (strcmp(name, "set") == 0)
		ASK("number", "title", "Target", "min", "10", "max", "30", "step", "0.5", "unit", "°C", "timeout",
		    "1min", "default", oled_ui_get_value(data, "target"));
	else if (strcmp(name, "wifi") == 0)
		ASK("input", "title", "Password", "secret", "yes", "timeout", "1min");
	else if (strcmp(name, "restart") == 0)
		ASK("confirm", "text", "Restart the heating?", "timeout", "1min");
	else
		printf("%s=%s\n", name, value);
}

static void measure(const char *path)
{
	FILE *sensor = fopen(path, "r");
	char room[16];
	const bool is_read = sensor && fscanf(sensor, "%15s", room) == 1;

	if (sensor)
		fclose(sensor);
	oled_ui_set_value(home, "room", is_read ? room : "");
	warned = is_read && strtod(room, NULL) >= 60 && (warned || ASK("alert", "text", "Too hot"));
}

int main(int argc, char **argv)
{
	oled = oled_connect_async(NULL);
	home = oled_ui_load(oled_surface_new(oled, "heating"), argc == 3 ? argv[1] : NULL);
	if (!home) {
		fprintf(stderr, "%s\n", argc == 3 ? oled_get_error(oled) : "usage: heating heating.screen SENSOR");
		return 1;
	}
	oled_ui_set_value(home, "target", "21.0");
	oled_ui_set_action_handler(home, on_action, home);
	setvbuf(stdout, NULL, _IOLBF, 0);
	for (time_t measured = 0; !restarting; oled_dispatch(oled)) {
		if (measured != time(NULL))
			measure(argv[2]);
		measured = time(NULL);
		poll(&(struct pollfd){ .fd = oled_get_fd(oled), .events = POLLIN }, 1, 1000);
	}
	puts("restart");
	oled_disconnect(oled);
	return 0;
}
