// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* One buffer for lines and buses, so that D/C changes and bytes stay in order. */
#include <linux/ktime.h>
#include <linux/sizes.h>
#include <linux/spinlock.h>
#include <linux/vmalloc.h>

#include "board.h"

#define CAPACITY SZ_32M

static DEFINE_SPINLOCK(lock);
static u8 *buffer;
static size_t used;
static bool overflowed;

void traffic_add(struct record record, const void *bytes)
{
	unsigned long flags;

	spin_lock_irqsave(&lock, flags);
	record.time_ns = ktime_get_ns();
	if (sizeof(record) + record.length > CAPACITY - used) {
		overflowed = true;
	} else {
		memcpy(buffer + used, &record, sizeof(record));
		if (bytes)
			memcpy(buffer + used + sizeof(record), bytes, record.length);
		used += sizeof(record) + record.length;
	}
	spin_unlock_irqrestore(&lock, flags);
}

static ssize_t traffic_read(struct file *file, char __user *to, size_t count, loff_t *at)
{
	size_t complete;

	spin_lock_irq(&lock);
	complete = used;
	spin_unlock_irq(&lock);
	return overflowed ? -EOVERFLOW : simple_read_from_buffer(to, count, at, buffer, complete);
}

static ssize_t traffic_forget(struct file *file, const char __user *from, size_t count, loff_t *at)
{
	spin_lock_irq(&lock);
	used = 0;
	overflowed = false;
	spin_unlock_irq(&lock);
	return count;
}

static const struct file_operations traffic_file = { .read = traffic_read, .write = traffic_forget };

int traffic_init(struct device *parent, struct dentry *folder)
{
	buffer = vmalloc(CAPACITY);
	if (!buffer)
		return -ENOMEM;
	debugfs_create_file("traffic", 0600, folder, NULL, &traffic_file);
	return 0;
}
