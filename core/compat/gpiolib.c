// SPDX-License-Identifier: GPL-2.0
/*
 * Before Linux 6.9, a gpiochip that is removed with a line held is never freed.
 * That has two effects, which are avoided here:
 *
 * - gpiolib oopses on the dead chip when it checks the gpio_chip.names of the
 *   next one. Names that come as a property are not checked.
 * - The module of the parent's driver, or else the chip's owner, stays in use
 *   for ever. A chip with no owner, whose parent has no driver, holds no module.
 *   Nor does it need to, since it can be removed at any time.
 */

#include <linux/device.h>

#include "gpiolib.h"
#include "version.h"

static int mo_lend_names(struct mo_old_gpiolib *old, struct gpio_chip *chip)
{
	int err;

	old->properties[0] = PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", chip->names,
							     chip->ngpio);
	old->names.properties = old->properties;
	err = device_add_software_node(old->dev, &old->names);
	old->names_lent = !err;

	/* A device has room for one software node. If the platform's is there, do without. */
	return err == -EBUSY ? 0 : err;
}

/* Changes @chip, which is about to be added. */
int mo_old_gpiolib_prepare(struct mo_old_gpiolib *old, struct gpio_chip *chip,
			   struct device *display_dev)
{
	bool named = device_property_present(chip->parent, "gpio-line-names");
	int err;

	if (MO_GPIOLIB_CAN_UNPLUG)
		return 0;

	old->dev = display_dev;
	/* Consumers, hogs and names are found by the firmware node of the chip's parent. */
	if (named || device_property_present(chip->parent, "gpio-controller")) {
		old->node_owner = chip->parent;
		device_set_node(display_dev, dev_fwnode(chip->parent));
	}
	if (!named) {
		err = mo_lend_names(old, chip);
		if (err) {
			mo_old_gpiolib_release(old);
			return err;
		}
	}

	chip->parent = display_dev;
	chip->owner = NULL;
	chip->names = NULL;
	return 0;
}

/*
 * The I2C core removes a client's software node before it unbinds the driver. Where
 * the firmware node is shared, that was the node with the names, which the chip and
 * the display could then never let go of. So put it back. If it is still there, this
 * does nothing.
 */
void mo_old_gpiolib_before_remove(struct mo_old_gpiolib *old)
{
	if (old->names_lent && old->node_owner)
		device_add_software_node(old->node_owner, &old->names);
}

/* To be called once the chip has been removed. */
void mo_old_gpiolib_release(struct mo_old_gpiolib *old)
{
	if (old->names_lent)
		device_remove_software_node(old->dev);
	if (old->dev)
		device_set_node(old->dev, NULL);
}
