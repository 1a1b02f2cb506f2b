// SPDX-License-Identifier: GPL-2.0
/*
 * Before Linux 6.9, a gpiochip that is removed with a line held is never freed.
 * That has three effects, which are avoided here:
 *
 * - gpiolib oopses on the dead chip when it checks the gpio_chip.names of the
 *   next one. Names that come as a property are not checked.
 * - The module of the parent's driver, or else the chip's owner, stays in use
 *   for ever. A chip with no owner, whose parent has no driver, holds no module.
 *   Nor does it need to, since it can be removed at any time.
 * - gpiolib may read the dead chip's names after this module has gone.
 */

#include <linux/device.h>
#include <linux/kmemleak.h>
#include <linux/slab.h>

#include "gpiolib.h"
#include "version.h"

/* Copies that are never freed. All of our chips give a line the same name. */
static const char *mo_lasting_names[MO_OLD_GPIOLIB_MAX_LINES];

static int mo_make_names_last(const struct gpio_chip *chip)
{
	unsigned int line;

	for (line = 0; line < chip->ngpio; line++) {
		char *name;

		if (READ_ONCE(mo_lasting_names[line]))
			continue;
		name = kstrdup(chip->names[line], GFP_KERNEL);
		if (!name)
			return -ENOMEM;
		kmemleak_ignore(name);
		if (cmpxchg(&mo_lasting_names[line], NULL, name))
			kfree(name);
	}
	return 0;
}

static int mo_read_names(const struct fwnode_handle *node, const char *property,
			 const char **names, size_t count)
{
	const struct mo_old_gpiolib *old = container_of(node, struct mo_old_gpiolib, names);

	if (strcmp(property, "gpio-line-names"))
		return -EINVAL;
	if (!names)
		return old->lines;
	count = min(count, old->lines);
	memcpy(names, mo_lasting_names, count * sizeof(*names));
	return count;
}

/*
 * A software node would not do. The I2C core removes those before it unbinds a
 * driver, 5.15 removes them with any device that shares them, and they are
 * freed twice if an allocation has failed.
 */
static const struct fwnode_operations mo_names_ops = {
	.property_read_string_array = mo_read_names,
};

static void mo_lend_names(struct mo_old_gpiolib *old, const struct gpio_chip *chip)
{
	struct fwnode_handle *node = dev_fwnode(old->dev);

	/* A device has room for one secondary node. If the platform's is there, do without. */
	if (node && node->secondary)
		return;

	old->lines = chip->ngpio;
	fwnode_init(&old->names, &mo_names_ops);
	set_secondary_fwnode(old->dev, &old->names);
}

/* Changes @chip, which is about to be added. */
int mo_old_gpiolib_prepare(struct mo_old_gpiolib *old, struct gpio_chip *chip,
			   struct device *display_dev)
{
	bool named = device_property_present(chip->parent, "gpio-line-names");
	int err;

	if (MO_GPIOLIB_CAN_UNPLUG)
		return 0;

	err = mo_make_names_last(chip);
	if (err)
		return err;

	old->dev = display_dev;
	/* Consumers, hogs and names are found by the firmware node of the chip's parent. */
	if (named || device_property_present(chip->parent, "gpio-controller"))
		device_set_node(display_dev, dev_fwnode(chip->parent));
	if (!named)
		mo_lend_names(old, chip);

	chip->parent = display_dev;
	chip->owner = NULL;
	chip->names = NULL;
	return 0;
}

/* To be called once the chip has been removed. */
void mo_old_gpiolib_release(struct mo_old_gpiolib *old)
{
	if (old->lines)
		set_secondary_fwnode(old->dev, NULL);
	if (old->dev)
		device_set_node(old->dev, NULL);
}
