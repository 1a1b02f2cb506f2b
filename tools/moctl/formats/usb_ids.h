/* SPDX-License-Identifier: GPL-2.0 */
/* The USB ids that are attached without being asked for. */
#ifndef MOCTL_FORMATS_USB_IDS_H
#define MOCTL_FORMATS_USB_IDS_H

#include "base.h"

#define USB_ID(vendor, product)	((uint32_t)(vendor) << 16 | (product))

uint32_t usb_id_parse(const char *text);
bool usb_id_is_character_display(uint32_t id);

#endif /* MOCTL_FORMATS_USB_IDS_H */
