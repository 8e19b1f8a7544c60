#include "client/screen/sources/builtin.h"

#include <string.h>
#include <sys/socket.h>

#include "client/screen/sources/readers.h"
#include "common/suggest.h"

#define WIDEST_SIZE "000M"

const struct builtin builtins[] = {
	{ "time", "", read_time, 0, ARGUMENT_TEXT, NULL, 0, false },
	{ "date", "", read_date, 0, ARGUMENT_TEXT, NULL, 0, false },
	{ "hostname", "", read_hostname, 0, ARGUMENT_NONE, NULL, 10, false },
	{ "uptime", "", read_uptime, 0, ARGUMENT_NONE, "00h 00m", 10, false },
	{ "cpu", "%", read_cpu, 0, ARGUMENT_NONE, "000", 0, false },
	{ "load", "", read_load, 0, ARGUMENT_NONE, "0.00", 5, false },
	{ "load5", "", read_load, 1, ARGUMENT_NONE, "0.00", 5, false },
	{ "load15", "", read_load, 2, ARGUMENT_NONE, "0.00", 5, false },
	{ "memory", "%", read_memory, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, false },
	{ "mem", "%", read_memory, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, false },
	{ "memory-used", "", read_memory, SPACE_USED, ARGUMENT_NONE, WIDEST_SIZE, 2, false },
	{ "memory-free", "", read_memory, SPACE_FREE, ARGUMENT_NONE, WIDEST_SIZE, 2, false },
	{ "memory-total", "", read_memory, SPACE_TOTAL, ARGUMENT_NONE, WIDEST_SIZE, 10, false },
	{ "swap", "%", read_swap, SPACE_PERCENT, ARGUMENT_NONE, "000", 2, false },
	{ "disk", "%", read_disk, SPACE_PERCENT, ARGUMENT_MOUNT, "000", 10, true },
	{ "disk-used", "", read_disk, SPACE_USED, ARGUMENT_MOUNT, WIDEST_SIZE, 10, true },
	{ "disk-free", "", read_disk, SPACE_FREE, ARGUMENT_MOUNT, WIDEST_SIZE, 10, true },
	{ "disk-total", "", read_disk, SPACE_TOTAL, ARGUMENT_MOUNT, WIDEST_SIZE, 10, true },
	{ "mount", "", read_mount, 0, ARGUMENT_MOUNT, NULL, 10, false },
	{ "disk-name", "", read_disk_name, 0, ARGUMENT_MOUNT, NULL, 10, false },
	{ "disk-read", "/s", read_disk_traffic, TRAFFIC_IN_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "disk-write", "/s", read_disk_traffic, TRAFFIC_OUT_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "temperature", "°C", read_temperature, 0, ARGUMENT_TEXT, "00", 5, true },
	{ "temp", "°C", read_temperature, 0, ARGUMENT_TEXT, "00", 5, true },
	{ "interface", "", read_interface, 0, ARGUMENT_NONE, NULL, 10, false },
	{ "ip", "", read_address, AF_UNSPEC, ARGUMENT_TEXT, NULL, 5, true },
	{ "ip6", "", read_address, AF_INET6, ARGUMENT_TEXT, NULL, 5, true },
	{ "gateway", "", read_gateway, 0, ARGUMENT_NONE, NULL, 10, false },
	{ "download", "/s", read_network_traffic, TRAFFIC_IN_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "upload", "/s", read_network_traffic, TRAFFIC_OUT_RATE, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "received", "", read_network_traffic, TRAFFIC_IN_TOTAL, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "sent", "", read_network_traffic, TRAFFIC_OUT_TOTAL, ARGUMENT_TEXT, WIDEST_SIZE, 0, false },
	{ "wifi", "%", read_wifi, 0, ARGUMENT_TEXT, "000", 5, true },
	{ "wifi-dbm", "dBm", read_wifi_dbm, 0, ARGUMENT_TEXT, "-00", 5, true },
	{ "battery", "%", read_battery, 0, ARGUMENT_TEXT, "000", 5, true },
	{ "battery-status", "", read_battery_status, 0, ARGUMENT_TEXT, NULL, 5, true },
	{ 0 },
};

const struct builtin *builtin_find(const char *name)
{
	for (const struct builtin *builtin = builtins; builtin->name; builtin++)
		if (strcmp(builtin->name, name) == 0)
			return builtin;
	return NULL;
}

const char *builtin_nearest(const char *name)
{
	const char *names[ARRAY_LENGTH(builtins)];

	for (size_t i = 0; i < ARRAY_LENGTH(builtins); i++)
		names[i] = builtins[i].name;
	return suggest_nearest(name, names);
}
