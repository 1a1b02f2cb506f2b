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

/* Changes @chip, which is about to be added. */
int mo_old_gpiolib_prepare(struct mo_old_gpiolib *old, struct gpio_chip *chip,
			   struct device *display_dev)
{
	bool named = device_property_present(chip->parent, "gpio-line-names");
	bool described = named || device_property_present(chip->parent, "gpio-controller");
	int err = 0;

	if (MO_GPIOLIB_CAN_UNPLUG || described)
		return 0;

	old->properties[0] = PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", chip->names,
							     chip->ngpio);
	old->names.properties = old->properties;
	err = device_add_software_node(display_dev, &old->names);
	if (err)
		return err;

	old->dev = display_dev;
	chip->parent = display_dev;
	chip->owner = NULL;
	chip->names = NULL;
	return 0;
}

/* To be called once the chip has been removed. */
void mo_old_gpiolib_release(struct mo_old_gpiolib *old)
{
	if (old->dev)
		device_remove_software_node(old->dev);
}
