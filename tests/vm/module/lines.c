// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* The GPIO chip. A released output keeps its level, as on a Raspberry Pi, so a crash leaves the panel lit. */
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "board.h"

static const char *const names[BOARD_LINES] = {
	"DC", "RESET", "VDD", "VCC", "STROBE", "CS",	    "RD",	   "D0",     "D1",     "D2",
	"D3", "D4",    "D5",  "D6",  "D7",     "TOUCH_INT", "TOUCH_RESET", "BUTTON", "KNOB_A", "KNOB_B",
};

/* A bit for each line. */
static unsigned long is_output, output_high, is_forced, forced_high, pulled_up, irq_enabled, on_rising, on_falling;

static int get_direction(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, &is_output) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int get(struct gpio_chip *chip, unsigned int line)
{
	if (test_bit(line, &is_output))
		return test_bit(line, &output_high);
	return test_bit(line, test_bit(line, &is_forced) ? &forced_high : &pulled_up);
}

static void set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	u16 driven = *mask & GENMASK(BOARD_PANEL_LINES - 1, 0);
	unsigned int line;

	for (line = 0; line < BOARD_LINES; line++)
		if (test_bit(line, mask))
			assign_bit(line, &output_high, test_bit(line, levels));
	if (driven)
		traffic_add((struct record){ .kind = RECORD_LINES, .driven = driven, .levels = *levels & driven },
			    NULL);
}

static void set(struct gpio_chip *chip, unsigned int line, int high)
{
	unsigned long mask = BIT(line), levels = high ? mask : 0;

	set_multiple(chip, &mask, &levels);
}

static int direction_input(struct gpio_chip *chip, unsigned int line)
{
	clear_bit(line, &is_output);
	return 0;
}

static int direction_output(struct gpio_chip *chip, unsigned int line, int high)
{
	set_bit(line, &is_output);
	set(chip, line, high);
	return 0;
}

static int set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param kind = pinconf_to_config_param(config);

	if (kind != PIN_CONFIG_BIAS_PULL_UP && kind != PIN_CONFIG_BIAS_PULL_DOWN && kind != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;
	assign_bit(line, &pulled_up, kind == PIN_CONFIG_BIAS_PULL_UP);
	return 0;
}

static struct gpio_chip chip = {
	.label = "testboard",
	.base = -1,
	.ngpio = BOARD_LINES,
	.names = names,
	.get_direction = get_direction,
	.direction_input = direction_input,
	.direction_output = direction_output,
	.get = get,
	.set = set,
	.set_multiple = set_multiple,
	.set_config = set_config,
};

static void mask_irq(struct irq_data *irq)
{
	clear_bit(irqd_to_hwirq(irq), &irq_enabled);
	gpiochip_disable_irq(&chip, irqd_to_hwirq(irq));
}

static void unmask_irq(struct irq_data *irq)
{
	gpiochip_enable_irq(&chip, irqd_to_hwirq(irq));
	set_bit(irqd_to_hwirq(irq), &irq_enabled);
}

static int set_irq_type(struct irq_data *irq, unsigned int type)
{
	assign_bit(irqd_to_hwirq(irq), &on_rising, type & IRQ_TYPE_EDGE_RISING);
	assign_bit(irqd_to_hwirq(irq), &on_falling, type & IRQ_TYPE_EDGE_FALLING);
	return 0;
}

static const struct irq_chip interrupts = {
	.name = "testboard",
	.irq_mask = mask_irq,
	.irq_unmask = unmask_irq,
	.irq_set_type = set_irq_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void force(unsigned int line, bool high)
{
	bool was_high = get(&chip, line);

	assign_bit(line, &forced_high, high);
	set_bit(line, &is_forced);
	if (get(&chip, line) != was_high && test_bit(line, &irq_enabled) &&
	    test_bit(line, high ? &on_rising : &on_falling))
		generic_handle_domain_irq_safe(chip.irq.domain, line);
}

static ssize_t input_write(struct file *file, const char __user *from, size_t count, loff_t *at)
{
	char text[32] = "", name[16];
	int level, line;

	if (count >= sizeof(text) || copy_from_user(text, from, count) || sscanf(text, "%15s %d", name, &level) != 2)
		return -EINVAL;
	line = match_string(names, BOARD_LINES, name);
	if (line < 0)
		return line;
	force(line, level);
	return count;
}

static const struct file_operations input_file = { .write = input_write };

int lines_init(struct device *parent, struct dentry *folder)
{
	chip.parent = parent;
	gpio_irq_chip_set_chip(&chip.irq, &interrupts);
	chip.irq.handler = handle_simple_irq;
	debugfs_create_file("input", 0200, folder, NULL, &input_file);
	return gpiochip_add_data(&chip, NULL);
}
