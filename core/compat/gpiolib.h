/* SPDX-License-Identifier: GPL-2.0 */
/* Makes it safe to remove a gpiochip with a line held, on a gpiolib from before Linux 6.9. */
#ifndef _MATRIX_ORBITAL_COMPAT_GPIOLIB_H
#define _MATRIX_ORBITAL_COMPAT_GPIOLIB_H

#include <linux/gpio/driver.h>
#include <linux/property.h>

/**
 * struct mo_old_gpiolib - what the workaround has lent to a chip; starts as all zero
 * @dev: the display's device, which has become the chip's parent; or NULL
 * @node_owner: the bus's device, if @dev shares its firmware node; or NULL
 * @names: the node that holds the names of the lines
 * @properties: its properties
 * @names_lent: @dev has that node
 */
struct mo_old_gpiolib {
	struct device *dev;
	struct device *node_owner;
	struct software_node names;
	struct property_entry properties[2];
	bool names_lent;
};

int mo_old_gpiolib_prepare(struct mo_old_gpiolib *old, struct gpio_chip *chip,
			   struct device *display_dev);
void mo_old_gpiolib_before_remove(struct mo_old_gpiolib *old);
void mo_old_gpiolib_release(struct mo_old_gpiolib *old);

#endif /* _MATRIX_ORBITAL_COMPAT_GPIOLIB_H */
