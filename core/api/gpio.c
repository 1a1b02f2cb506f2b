// SPDX-License-Identifier: GPL-2.0
/* The general purpose outputs as a gpiochip. A value of 1 powers the load. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "compat/gpiolib.h"
#include "compat/version.h"
#include "display.h"

struct mo_gpio {
	struct gpio_chip chip;
	struct fwnode_handle *node;
	struct mo_old_gpiolib old;
	char label[sizeof("matrix-orbital-") + sizeof_field(struct mo_display, name)];
};

static const char *const mo_gpo_names[MO_MAX_GPOS] = {
	"GPO1", "GPO2", "GPO3", "GPO4", "GPO5", "GPO6", "GPO7",
};

static_assert(MO_MAX_GPOS <= MO_OLD_GPIOLIB_MAX_LINES);

static int mo_gpio_request(struct gpio_chip *chip, unsigned int offset)
{
	struct mo_display *display = gpiochip_get_data(chip);

	mo_setting_hold(&display->control, MO_GPO1 + offset, true);
	return 0;
}

static void mo_gpio_free(struct gpio_chip *chip, unsigned int offset)
{
	struct mo_display *display = gpiochip_get_data(chip);

	mo_setting_hold(&display->control, MO_GPO1 + offset, false);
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
	struct mo_display *display = gpiochip_get_data(chip);

	return mo_setting_set(&display->control, MO_GPO1 + offset, !!value, MO_BY_GPIO);
}

static int mo_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	struct mo_display *display = gpiochip_get_data(chip);

	return mo_loop_setting(display->loop, MO_GPO1 + offset);
}

/* Few callers hear of an error here, so the value is sent once the bus is back. */
static mo_gpio_set_t mo_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct mo_display *display = gpiochip_get_data(chip);
	int err = mo_gpio_direction_output(chip, offset, value);

	if (err == -EIO || err == -EINTR)
		mo_setting_queue(&display->control, MO_GPO1 + offset, !!value, false);
	else if (err == -EPERM)
		dev_warn_ratelimited(display->dev, "GPO%u not set: the display is locked\n",
				     offset + 1);
	return mo_gpio_set_result(err);
}

int mo_gpio_add(struct mo_display *display)
{
	unsigned int gpos = mo_display_model(display)->gpos;
	struct mo_gpio *gpio;
	int err;

	lockdep_assert_held(&display->model_lock);

	if (!gpos)
		return 0;
	gpio = kzalloc(sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	snprintf(gpio->label, sizeof(gpio->label), "matrix-orbital-%s", display->name);
	gpio->chip = (struct gpio_chip){
		.label = gpio->label,
		/* The device with the firmware node, where there is one. */
		.parent = display->bus_type == MOLCD_BUS_TTY ? display->dev : display->bus->dev,
		.owner = THIS_MODULE,
		.request = mo_gpio_request,
		.free = mo_gpio_free,
		.get_direction = mo_gpio_get_direction,
		.direction_input = mo_gpio_direction_input,
		.direction_output = mo_gpio_direction_output,
		.get = mo_gpio_get,
		.set = mo_gpio_set,
		.base = -1,
		.ngpio = gpos,
		.names = mo_gpo_names,
		.can_sleep = true,
	};

	/* The chip shares this node. The I2C core drops a software node before it unbinds. */
	gpio->node = fwnode_handle_get(dev_fwnode(gpio->chip.parent));

	err = mo_old_gpiolib_prepare(&gpio->old, &gpio->chip, display->dev);
	if (err)
		goto free;
	err = gpiochip_add_data(&gpio->chip, display);
	if (err)
		goto undo_prepare;
	display->gpio = gpio;
	return 0;

undo_prepare:
	mo_old_gpiolib_release(&gpio->old);
free:
	fwnode_handle_put(gpio->node);
	kfree(gpio);
	return err;
}

void mo_gpio_remove(struct mo_display *display)
{
	unsigned int gpo;

	lockdep_assert_held(&display->model_lock);

	if (!display->gpio)
		return;

	gpiochip_remove(&display->gpio->chip);
	mo_old_gpiolib_release(&display->gpio->old);
	fwnode_handle_put(display->gpio->node);
	kfree(display->gpio);
	display->gpio = NULL;
	/* Lines that are still held will never be freed through us. */
	for (gpo = 0; gpo < MO_MAX_GPOS; gpo++)
		mo_setting_hold(&display->control, MO_GPO1 + gpo, false);
}
