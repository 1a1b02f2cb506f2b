// SPDX-License-Identifier: GPL-2.0
/* The general purpose outputs as a gpiochip. A value of 1 powers the load. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "compat/version.h"
#include "display.h"

struct mo_gpio {
	struct gpio_chip chip;
	struct fwnode_handle *names_node;
	char label[sizeof("matrix-orbital-") + sizeof_field(struct mo_display, name)];
};

static const char *const mo_gpo_names[MO_MAX_GPOS] = {
	"GPO1", "GPO2", "GPO3", "GPO4", "GPO5", "GPO6", "GPO7",
};

static int mo_gpio_request(struct gpio_chip *chip, unsigned int offset)
{
	struct mo_display *display = gpiochip_get_data(chip);

	set_bit(MO_GPO1 + offset, &display->settings.held);
	return 0;
}

static void mo_gpio_free(struct gpio_chip *chip, unsigned int offset)
{
	struct mo_display *display = gpiochip_get_data(chip);

	clear_bit(MO_GPO1 + offset, &display->settings.held);
}

static int mo_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int mo_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	return -EOPNOTSUPP;
}

static int mo_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	return mo_setting_set(gpiochip_get_data(chip), MO_GPO1 + offset, !!value, MO_BY_GPIO);
}

static int mo_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	return mo_setting_get(gpiochip_get_data(chip), MO_GPO1 + offset);
}

/* Few callers hear of an error here, so the value is sent once the bus is back. */
static mo_gpio_set_t mo_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct mo_display *display = gpiochip_get_data(chip);
	int err = mo_gpio_direction_output(chip, offset, value);

	if (err == -EIO || err == -EINTR)
		mo_setting_post(display, MO_GPO1 + offset, !!value, false);
	else if (err == -EPERM)
		dev_warn_ratelimited(display->dev, "GPO%u not set: the display is locked\n",
				     offset + 1);
	return mo_gpio_set_result(err);
}

/*
 * See compat.h. Names that come as a property are not checked. A chip with no
 * owner, whose parent has no driver, pins no module; nor need it, as it can be
 * removed. One that the firmware describes has to stay with its node.
 */
static int mo_gpio_suit_old_gpiolib(struct mo_gpio *gpio, struct mo_display *display)
{
	struct gpio_chip *chip = &gpio->chip;
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", mo_gpo_names, chip->ngpio),
		{ }
	};

	if (MO_GPIOLIB_CAN_UNPLUG || device_property_present(chip->parent, "gpio-controller") ||
	    device_property_present(chip->parent, "gpio-line-names"))
		return 0;

	gpio->names_node = fwnode_create_software_node(properties, NULL);
	chip->fwnode = gpio->names_node;
	chip->parent = display->dev;
	chip->owner = NULL;
	chip->names = NULL;
	return PTR_ERR_OR_ZERO(gpio->names_node);
}

static void mo_gpio_release(struct mo_gpio *gpio)
{
	if (!IS_ERR_OR_NULL(gpio->names_node))
		fwnode_remove_software_node(gpio->names_node);
	kfree(gpio);
}

int mo_gpio_add(struct mo_display *display)
{
	struct device *bus_dev = display->bus->dev;
	struct mo_gpio *gpio;
	int err;

	if (!display->identity.model->gpos)
		return 0;
	gpio = kzalloc(sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	snprintf(gpio->label, sizeof(gpio->label), "matrix-orbital-%s", display->name);
	gpio->chip = (struct gpio_chip){
		.label = gpio->label,
		/* The device with the firmware node, where there is one. */
		.parent = display->bus_type == MOLCD_BUS_TTY ? display->dev : bus_dev,
		.owner = THIS_MODULE,
		.request = mo_gpio_request,
		.free = mo_gpio_free,
		.get_direction = mo_gpio_get_direction,
		.direction_input = mo_gpio_direction_input,
		.direction_output = mo_gpio_direction_output,
		.get = mo_gpio_get,
		.set = mo_gpio_set,
		.base = -1,
		.ngpio = display->identity.model->gpos,
		.names = mo_gpo_names,
		.can_sleep = true,
	};

	err = mo_gpio_suit_old_gpiolib(gpio, display) ?: gpiochip_add_data(&gpio->chip, display);
	if (err) {
		mo_gpio_release(gpio);
		return err;
	}
	display->gpio = gpio;
	return 0;
}

void mo_gpio_remove(struct mo_display *display)
{
	if (!display->gpio)
		return;

	gpiochip_remove(&display->gpio->chip);
	mo_gpio_release(display->gpio);
	display->gpio = NULL;
	/* Lines that are still held will never be freed through us. */
	WRITE_ONCE(display->settings.held, 0);
}
