/* Every reader, and the `field` values that each understands. */
#pragma once

#include "client/screen/sources/probe.h"

enum space_field {
	SPACE_PERCENT,
	SPACE_USED,
	SPACE_FREE,
	SPACE_TOTAL,
};

enum traffic_field {
	TRAFFIC_IN_RATE,
	TRAFFIC_OUT_RATE,
	TRAFFIC_IN_TOTAL,
	TRAFFIC_OUT_TOTAL,
};

/* system.c; the field of a load is its column. */
probe_reader read_time, read_date, read_hostname, read_uptime, read_cpu, read_load, read_memory, read_swap;

/* disk.c */
probe_reader read_disk, read_mount, read_disk_name, read_disk_traffic;

/* network.c; the field of an address is its family. */
probe_reader read_interface, read_gateway, read_address, read_network_traffic, read_wifi, read_wifi_dbm;

/* sensors.c */
probe_reader read_temperature, read_battery, read_battery_status;

/* user.c */
probe_reader read_user_file, read_user_command;
