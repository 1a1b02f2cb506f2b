/* SPDX-License-Identifier: GPL-2.0 */
/* The machine around a display. */
#ifndef MOCTL_SYSTEM_SYSTEM_H
#define MOCTL_SYSTEM_SYSTEM_H

#include <glob.h>

#include "base.h"

/* sysfs.c: the displays as sysfs lists them. */
/* Other drivers have a misc device named lcd too, but not this attribute. */
#define OWN_ATTRIBUTE	"encoding"
void sysfs_find_displays(glob_t *directories);
int sysfs_open(const char *directory, const char *attribute, int flags);
int sysfs_read(const char *directory, const char *attribute, char *value, size_t size);
int sysfs_write(const char *directory, const char *attribute, const char *value);
void sysfs_link_name(const char *path, char *name);
void sysfs_port(const char *directory, char *port);
uint32_t sysfs_usb_id(const char *path);

/* serial.c: a serial port, before it is a display. */
#define DEFAULT_BAUD	19200
int serial_open(const char *path, bool force);
bool serial_is_other_device(const char *path);
bool serial_is_same(const char *path, const char *other);
uint32_t serial_usb_id(int tty);
int serial_find_discipline(void);
int serial_mark(int tty, unsigned char mark);

/* port_users.c: each check fails with the name of the port's other user. */
int port_check_unused(const char *port);
int port_check_unclaimed(const char *port);

/* service.c: the service manager, if one has started moctl. */
void service_report_ready(void);

/* nodes.c: files and links that stand where a display's device node belongs. */
void nodes_move_plain_files(void);
void nodes_explain_first(void);

#endif /* MOCTL_SYSTEM_SYSTEM_H */
