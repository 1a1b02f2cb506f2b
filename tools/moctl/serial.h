/* SPDX-License-Identifier: GPL-2.0 */
/* A serial port, before it is a display. */
#ifndef MOCTL_SERIAL_H
#define MOCTL_SERIAL_H

#include "util.h"

#define DEFAULT_BAUD	19200

int serial_open(const char *path, bool force);
int serial_set_speed(int tty, unsigned int baud);
void serial_discard_input(int tty);
bool serial_is_other_device(const char *path);
bool serial_is_same(const char *path, const char *other);
uint32_t serial_usb_id(int tty);

#endif /* MOCTL_SERIAL_H */
