#include "client/screen/sources/builtin.h"

#include <stdio.h>
#include <string.h>
#include <sys/socket.h>

#include "client/screen/sources/readers.h"
#include "common/suggest.h"

#define WIDEST_SIZE "000M"
#define DIGITS "0123456789"

const struct builtin builtins[] = {
	{ "time", "", read_time, 0, ARGUMENT_FORMAT, NULL, 0, READ_QUICK },
	{ "date", "", read_date, 0, ARGUMENT_FORMAT, NULL, 0, READ_QUICK },
	{ "clock", "", read_clock, 0, ARGUMENT_CLOCK, NULL, 0, READ_QUICK },
	{ "day", "", read_day, 0, ARGUMENT_DAY, NULL, 0, READ_QUICK },
	{ "hostname", "", read_hostname, 0, ARGUMENT_NONE, NULL, 10, READ_QUICK },
	{ "uptime", "", read_uptime, 0, ARGUMENT_NONE, "00h 00m", 10, READ_QUICK },
	{ "cpu", "%", read_cpu, 0, ARGUMENT_CORE, "000", 0, READ_QUICK },
	{ "cpu-frequency", "MHz", read_cpu_frequency, 0, ARGUMENT_NONE, "0000", 2, READ_MAY_BLOCK },
	{ "load", "", read_load, 0, ARGUMENT_NONE, "0.00", 5, READ_QUICK },
	{ "load5", "", read_load, 1, ARGUMENT_NONE, "0.00", 5, READ_QUICK },
	{ "load15", "", read_load, 2, ARGUMENT_NONE, "0.00", 5, READ_QUICK },
	{ "memory", "%", read_memory, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, READ_QUICK },
	{ "mem", "%", read_memory, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, READ_QUICK },
	{ "memory-used", "", read_memory, SPACE_USED, ARGUMENT_NONE, WIDEST_SIZE, 2, READ_QUICK },
	{ "memory-free", "", read_memory, SPACE_FREE, ARGUMENT_NONE, WIDEST_SIZE, 2, READ_QUICK },
	{ "memory-total", "", read_memory, SPACE_TOTAL, ARGUMENT_NONE, WIDEST_SIZE, 10, READ_QUICK },
	{ "swap", "%", read_swap, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, READ_QUICK },
	{ "disk", "%", read_disk, SPACE_PERCENT, ARGUMENT_SPACE, "000", 10, READ_MAY_BLOCK },
	{ "disk-used", "", read_disk, SPACE_USED, ARGUMENT_SPACE, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "disk-free", "", read_disk, SPACE_FREE, ARGUMENT_SPACE, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "disk-total", "", read_disk, SPACE_TOTAL, ARGUMENT_SPACE, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "mount", "", read_mount, 0, ARGUMENT_MOUNT, NULL, 10, READ_MAY_BLOCK },
	{ "disk-name", "", read_disk_name, 0, ARGUMENT_MOUNT, NULL, 10, READ_MAY_BLOCK },
	{ "disk-read", "/s", read_disk_traffic, TRAFFIC_IN_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_QUICK },
	{ "disk-write", "/s", read_disk_traffic, TRAFFIC_OUT_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_QUICK },
	{ "raid", "", read_raid, 0, ARGUMENT_TEXT, NULL, 10, READ_MAY_BLOCK },
	{ "raid-progress", "%", read_raid_progress, 0, ARGUMENT_TEXT, "00", 10, READ_MAY_BLOCK },
	{ "raid-name", "", read_raid_name, 0, ARGUMENT_NONE, NULL, 10, READ_MAY_BLOCK },
	{ "temperature", "°C", read_temperature, 0, ARGUMENT_TEXT, "00", 5, READ_MAY_BLOCK },
	{ "temp", "°C", read_temperature, 0, ARGUMENT_TEXT, "00", 5, READ_MAY_BLOCK },
	{ "fan", "rpm", read_fan, 0, ARGUMENT_TEXT, "0000", 5, READ_MAY_BLOCK },
	{ "throttled", "", read_throttled, 0, ARGUMENT_NONE, NULL, 2, READ_MAY_BLOCK },
	{ "interface", "", read_interface, 0, ARGUMENT_NONE, NULL, 5, READ_MAY_BLOCK },
	{ "ip", "", read_address, AF_UNSPEC, ARGUMENT_TEXT, NULL, 5, READ_MAY_BLOCK },
	{ "ip6", "", read_address, AF_INET6, ARGUMENT_TEXT, NULL, 5, READ_MAY_BLOCK },
	{ "gateway", "", read_gateway, 0, ARGUMENT_NONE, NULL, 5, READ_MAY_BLOCK },
	{ "link", "", read_link, 0, ARGUMENT_TEXT, NULL, 2, READ_MAY_BLOCK },
	{ "link-speed", "Mbit/s", read_link_speed, 0, ARGUMENT_TEXT, "0000", 5, READ_MAY_BLOCK },
	{ "download", "/s", read_network_traffic, TRAFFIC_IN_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "upload", "/s", read_network_traffic, TRAFFIC_OUT_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "received", "", read_network_traffic, TRAFFIC_IN_TOTAL, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "sent", "", read_network_traffic, TRAFFIC_OUT_TOTAL, ARGUMENT_TEXT, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "wifi", "%", read_wifi, 0, ARGUMENT_TEXT, "000", 5, READ_MAY_BLOCK },
	{ "wifi-dbm", "dBm", read_wifi_dbm, 0, ARGUMENT_TEXT, "-00", 5, READ_MAY_BLOCK },
	{ "ssid", "", read_ssid, 0, ARGUMENT_TEXT, NULL, 10, READ_MAY_BLOCK },
	{ "battery", "%", read_battery, 0, ARGUMENT_TEXT, "000", 5, READ_MAY_BLOCK },
	{ "battery-status", "", read_battery_status, 0, ARGUMENT_TEXT, NULL, 5, READ_MAY_BLOCK },

	{ "disks.count", "", read_disk_list, 0, ARGUMENT_NONE, NULL, 10, READ_QUICK },
	{ "disks.N.name", "", read_disk_list, 0, ARGUMENT_NONE, NULL, 10, READ_QUICK },
	{ "disks.N.mount", "", read_disk_list, 0, ARGUMENT_NONE, NULL, 10, READ_QUICK },
	{ "disks.N.percent", "%", read_disk_item, 0, ARGUMENT_ITEM, "000", 10, READ_MAY_BLOCK },
	{ "disks.N.used", "", read_disk_item, 0, ARGUMENT_ITEM, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "disks.N.free", "", read_disk_item, 0, ARGUMENT_ITEM, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "disks.N.total", "", read_disk_item, 0, ARGUMENT_ITEM, WIDEST_SIZE, 10, READ_MAY_BLOCK },
	{ "drives.count", "", read_drive_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "drives.N.name", "", read_drive_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "drives.N.model", "", read_drive_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "drives.N.size", "", read_drive_list, 0, ARGUMENT_NONE, WIDEST_SIZE, 0, READ_QUICK },
	{ "drives.N.read", "/s", read_drive_list, 0, ARGUMENT_NONE, WIDEST_SIZE, 0, READ_QUICK },
	{ "drives.N.write", "/s", read_drive_list, 0, ARGUMENT_NONE, WIDEST_SIZE, 0, READ_QUICK },
	{ "drives.N.temperature", "°C", read_drive_item_temperature, 0, ARGUMENT_ITEM, "00", 10, READ_MAY_BLOCK },
	{ "interfaces.count", "", read_interface_list, 0, ARGUMENT_NONE, NULL, 0, READ_MAY_BLOCK },
	{ "interfaces.N.name", "", read_interface_list, 0, ARGUMENT_NONE, NULL, 0, READ_MAY_BLOCK },
	{ "interfaces.N.ip", "", read_interface_list, 0, ARGUMENT_NONE, NULL, 0, READ_MAY_BLOCK },
	{ "interfaces.N.link", "", read_interface_list, 0, ARGUMENT_NONE, NULL, 0, READ_MAY_BLOCK },
	{ "interfaces.N.download", "/s", read_interface_list, 0, ARGUMENT_NONE, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "interfaces.N.upload", "/s", read_interface_list, 0, ARGUMENT_NONE, WIDEST_SIZE, 0, READ_MAY_BLOCK },
	{ "cores.count", "", read_core_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "cores.busy", "", read_core_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "cores.N.name", "", read_core_list, 0, ARGUMENT_NONE, NULL, 0, READ_QUICK },
	{ "cores.N.percent", "%", read_core_list, 0, ARGUMENT_NONE, "000", 0, READ_QUICK },

	{ "mpd.state", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.title", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.artist", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.album", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.elapsed", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.duration", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.format", "", follow_mpd, 0, ARGUMENT_NONE, NULL, 0, READ_FOLLOWS },
	{ "mpd.volume", "%", follow_mpd, 0, ARGUMENT_NONE, "000", 0, READ_FOLLOWS },
	{ "mpd.new-volume", "%", follow_mpd, 0, ARGUMENT_NONE, "000", 0, READ_FOLLOWS },
	{ 0 },
};

static const struct builtin *find(const char *name, size_t length)
{
	for (const struct builtin *builtin = builtins; builtin->name; builtin++)
		if (strncmp(builtin->name, name, length) == 0 && !builtin->name[length])
			return builtin;
	return NULL;
}

bool builtin_takes_format(const char *key)
{
	g_autofree char *name = g_strstrip(g_ascii_strdown(key, (gssize)strcspn(key, ":")));
	const struct builtin *builtin = find(name, strlen(name));

	return builtin && builtin->argument == ARGUMENT_FORMAT;
}

const char *builtin_nearest(const char *name)
{
	const char *names[ARRAY_LENGTH(builtins)];

	for (size_t i = 0; i < ARRAY_LENGTH(builtins); i++)
		names[i] = builtins[i].name;

	/* Any word may be the user's own, so only a long one can be trusted to be two slips away. */
	const char *nearest = suggest_nearest(name, names);

	return nearest && suggest_distance(name, nearest) <= 1 + strlen(name) / 8 ? nearest : NULL;
}

static int check_word(const char *name, const char *argument, const char *const *words, struct error *error)
{
	char choices[200];

	if (g_strv_contains(words, argument))
		return 0;
	suggest_choices(argument, words, choices, sizeof(choices));
	return error_set(error, -EINVAL, "{%s} does not take '%s'; %s", name, argument, choices);
}

static int check_argument(const struct builtin *builtin, const char *argument, struct error *error)
{
	static const char *const clock_words[] = { "hour", "am-pm", NULL };
	static const char *const day_words[] = { "medium", "long", "first", "second", NULL };
	const bool digits = *argument && !argument[strspn(argument, DIGITS)];
	const char *name = builtin->name;

	switch (builtin->argument) {
	case ARGUMENT_TEXT:
	case ARGUMENT_FORMAT:
		return 0;
	case ARGUMENT_SPACE:
	case ARGUMENT_MOUNT:
		if (*argument == '/' || (digits && *argument != '0') || strcmp(argument, "fullest") == 0 ||
		    (builtin->argument == ARGUMENT_SPACE && strcmp(argument, "all") == 0))
			return 0;
		return error_set(error, -EINVAL,
				 "'%s' is not a mount point; write {%s:/home}, {%s:/dev/sda1} or {%s:2}", argument,
				 name, name, name);
	case ARGUMENT_CORE:
		return digits ? 0 : error_set(error, -EINVAL, "'%s' is not a core; write {%s:0}", argument, name);
	case ARGUMENT_CLOCK:
		return check_word(name, argument, clock_words, error);
	case ARGUMENT_DAY:
		return check_word(name, argument, day_words, error);
	case ARGUMENT_NONE:
	case ARGUMENT_ITEM:
		break;
	}
	return error_set(error, -EINVAL, "{%s} takes nothing after a colon", name);
}

static int resolve_with_argument(const char *key, const char *colon, struct builtin_use *use, struct error *error)
{
	g_autofree char *name = g_strndup(key, (size_t)(colon - key));
	const char *nearest = use->builtin ? NULL : builtin_nearest(name);

	if (nearest)
		return error_set(error, -EINVAL, "{%s} is not built in; did you mean '%s'?", name, nearest);
	if (!use->builtin)
		return error_set(error, -EINVAL, "only a built-in value takes a colon; write {%s}, or {{ for a brace",
				 name);
	g_strlcpy(use->argument, colon + 1, sizeof(use->argument));
	return check_argument(use->builtin, use->argument, error);
}

int builtin_resolve(const char *key, struct builtin_use *use, struct error *error)
{
	const char *end = key + strcspn(key, ":"), *dot = memchr(key, '.', (size_t)(end - key));
	const int digits = dot ? (int)strspn(dot + 1, DIGITS) : 0;
	g_autofree char *pattern = digits ? g_strdup_printf("%.*s.N%s", (int)(dot - key), key, dot + 1 + digits) : NULL;

	*use = (struct builtin_use){ .path = dot ? dot + 1 : "" };
	use->builtin = pattern ? find(pattern, strlen(pattern)) : find(key, (size_t)(end - key));
	snprintf(use->source_name, sizeof(use->source_name), "%.*s", (int)((dot ? dot : end) - key), key);
	if (use->builtin && use->builtin->argument == ARGUMENT_ITEM && dot)
		snprintf(use->argument, sizeof(use->argument), "%.*s", digits, dot + 1);
	return *end ? resolve_with_argument(key, end, use, error) : 0;
}
