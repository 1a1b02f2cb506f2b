/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The stand-in is an emulated display, a struct lenient, with which the client
 * talks. It holds all that the client has asked for, whether or not a real
 * display is there. These functions put that in the driver's terms.
 */
#ifndef MOCTL_BRIDGE_STANDIN_H
#define MOCTL_BRIDGE_STANDIN_H

#include "device/lenient.h"

#define UNSET		LENIENT_UNSET
#define FRAME_SIZE	2048
#define ALL_SETTINGS	(~0U)

/* The name of each setting in sysfs. */
extern const char * const standin_attributes[LENIENT_SETTINGS];

/* Returns the value for that attribute, or UNSET. */
int standin_value(const struct lenient *standin, enum lenient_setting setting);
/* Gives the whole screen in the language of /dev/lcd, as UTF-8 of under FRAME_SIZE. */
void standin_frame(const struct lenient *standin, char *frame);

#endif /* MOCTL_BRIDGE_STANDIN_H */
