/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The parts of the test board. Each adds its devices under `parent` and its files under `folder`. */
#pragma once

#include <linux/debugfs.h>
#include <linux/device.h>

#include "record.h"

int traffic_init(struct device *parent, struct dentry *folder);
int lines_init(struct device *parent, struct dentry *folder);
int buses_init(struct device *parent, struct dentry *folder);

/* Stamps the record with the time and appends it. Never sleeps. */
void traffic_add(struct record record, const void *bytes);
