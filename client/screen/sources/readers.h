/* Every built-in reader, and the `field` values that each understands. One that ends in _list fills a table. */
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

/* calendar.c */
probe_reader read_time, read_date, read_clock, read_day;

/* system.c; the field of a load is its column. */
probe_reader read_hostname, read_uptime, read_load, read_memory, read_swap;

/* processor.c */
probe_reader read_cpu, read_cpu_frequency, read_core_list;

/* disk.c; an item's argument is its place in the list. */
probe_reader read_disk, read_mount, read_disk_name, read_disk_list, read_disk_item;

/* drives.c */
probe_reader read_disk_traffic, read_drive_list, read_drive_item_temperature;

/* raid.c */
probe_reader read_raid, read_raid_progress, read_raid_name;

/* network.c; the field of an address is its family. */
probe_reader read_interface, read_gateway, read_address, read_link, read_link_speed, read_network_traffic, read_wifi,
	read_wifi_dbm, read_ssid, read_interface_list;

/* sensors.c */
probe_reader read_temperature, read_fan, read_throttled;

/* battery.c */
probe_reader read_battery, read_battery_status;

/* mpd.c */
probe_reader follow_mpd;
