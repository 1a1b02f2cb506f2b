/* SPDX-License-Identifier: GPL-2.0 */
/* A keypad, read through its input device. */
#ifndef MOCTL_KEYS_H
#define MOCTL_KEYS_H

#include "display.h"

/* Beside a preview's path, as /dev/lcd-keypad is beside /dev/lcd. */
#define KEYPAD_SUFFIX	"-keypad"

bool keys_find_node(const struct display *display, char *path);
int keys_open(const struct display *display);
int keys_read(int keypad, char *name);
int key_code(const char *name);

#endif /* MOCTL_KEYS_H */
