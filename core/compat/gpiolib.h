/* SPDX-License-Identifier: GPL-2.0 */
/* Makes it safe to remove a gpiochip with a line held, on a gpiolib from before Linux 6.9. */
#ifndef _MATRIX_ORBITAL_COMPAT_GPIOLIB_H
#define _MATRIX_ORBITAL_COMPAT_GPIOLIB_H

#include <linux/gpio/driver.h>
#include <linux/property.h>

#define MO_OLD_GPIOLIB_MAX_LINES	7

/**
 * struct mo_old_gpiolib - what the workaround has lent to a chip; starts as all zero
 * @dev: the display's device, which has become the chip's parent; or NULL
 * @names: the node that gives the names of the lines
 * @lines: how many it names, or 0 if @dev does not have that node
 */
struct mo_old_gpiolib {
	struct device *dev;
	struct fwnode_handle names;
	size_t lines;
};

int mo_old_gpiolib_prepare(struct mo_old_gpiolib *old, struct gpio_chip *chip,
			   struct device *display_dev);
void mo_old_gpiolib_release(struct mo_old_gpiolib *old);

#endif /* _MATRIX_ORBITAL_COMPAT_GPIOLIB_H */
