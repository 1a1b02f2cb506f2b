/* SPDX-License-Identifier: GPL-2.0 */
/* The attributes in /sys/class/misc/lcd*, which Documentation/ABI describes. */
#ifndef _MATRIX_ORBITAL_SYSFS_H
#define _MATRIX_ORBITAL_SYSFS_H

#include <linux/device.h>

#include "display.h"

#define MO_WORD_SIZE		32

static inline struct mo_display *to_mo_display(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct mo_display, misc);
}

/* sysfs.c */
extern const struct attribute_group *mo_sysfs_groups[];

/* sysfs_settings.c. Only the second group depends on the model, and is replaced with it. */
extern const struct attribute_group mo_backlight_group;
extern const struct attribute_group mo_settings_group;

/* sysfs_parse.c */
char *mo_parse_word(char word[MO_WORD_SIZE], const char *buf);
int mo_parse_number(const char *buf, u32 max, u32 *value);
int mo_parse_bool(const char *buf);
int mo_parse_name(const char *buf, const char *const *names, size_t count);

#endif /* _MATRIX_ORBITAL_SYSFS_H */
