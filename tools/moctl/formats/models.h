/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver's model table says, for when there is no display to ask. */
#ifndef MOCTL_FORMATS_MODELS_H
#define MOCTL_FORMATS_MODELS_H

#include "settings.h"

#define GENERIC_MODEL	"generic"

enum keypad_kind { KEYPAD_NONE, KEYPAD_MATRIX, KEYPAD_ARROWS };

int model_describe(const char *name, struct molcd_info *info);
int model_check_serial(const char *name);
bool model_answers(const char *name);
bool model_is_usb(const char *name);
enum keypad_kind model_keypad(const char *name);
const char *model_detect(uint8_t type, uint8_t firmware, uint32_t usb_id, struct size *size);

#endif /* MOCTL_FORMATS_MODELS_H */
