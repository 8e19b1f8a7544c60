// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A board behind the real spidev, i2c-dev and GPIO character device. It lives until the machine stops. Tests work it
 * through /sys/kernel/debug/testboard:
 *
 *   traffic           read: all that went to the panel, in order (record.h); write: forget it
 *   input             write "LINE 0" or "LINE 1": drive a line from outside
 *   gt911, ft6336u    the touch chips' registers; a file offset is a register's number
 *   unplugged         Y: the panel does not answer on I2C
 */
#include <linux/module.h>
#include <linux/platform_device.h>

#include "board.h"

static int __init board_init(void)
{
	struct platform_device *board = platform_device_register_simple("testboard", PLATFORM_DEVID_NONE, NULL, 0);
	struct dentry *folder = debugfs_create_dir("testboard", NULL);

	if (IS_ERR(board))
		return PTR_ERR(board);
	return traffic_init(&board->dev, folder) ?: lines_init(&board->dev, folder) ?: buses_init(&board->dev, folder);
}
module_init(board_init);

MODULE_DESCRIPTION("Test board for oledd");
MODULE_LICENSE("Dual MIT/GPL");
