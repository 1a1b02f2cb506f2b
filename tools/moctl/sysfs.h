/* SPDX-License-Identifier: GPL-2.0 */
/* The displays as sysfs lists them. */
#ifndef MOCTL_SYSFS_H
#define MOCTL_SYSFS_H

#include <glob.h>

#include "util.h"

/* Other drivers have a misc device named lcd too, but not this attribute. */
#define OWN_ATTRIBUTE	"encoding"

void sysfs_find_displays(glob_t *directories);
int sysfs_open(const char *directory, const char *attribute, int flags);
int sysfs_read(const char *directory, const char *attribute, char *value, size_t size);
int sysfs_write(const char *directory, const char *attribute, const char *value);
void sysfs_link_name(const char *path, char *name);
void sysfs_port(const char *directory, char *port);
uint32_t sysfs_usb_id(const char *path);

#endif /* MOCTL_SYSFS_H */
