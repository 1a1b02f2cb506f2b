// SPDX-License-Identifier: GPL-2.0
/* For tests: another driver's gpiochip, whose line name gpiolib compares with all others. */
#include <linux/gpio/driver.h>
#include <linux/module.h>

static const char *const names[] = { "another" };

static struct gpio_chip chip = {
	.label = "named-gpio",
	.owner = THIS_MODULE,
	.base = -1,
	.ngpio = ARRAY_SIZE(names),
	.names = names,
};

static int __init named_gpio_init(void)
{
	return gpiochip_add_data(&chip, NULL);
}
module_init(named_gpio_init);

static void __exit named_gpio_exit(void)
{
	gpiochip_remove(&chip);
}
module_exit(named_gpio_exit);

MODULE_DESCRIPTION("A gpiochip with a named line, for tests");
MODULE_LICENSE("GPL");
