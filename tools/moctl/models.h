/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver's model table says, for when there is no display to ask. */
#ifndef MOCTL_MODELS_H
#define MOCTL_MODELS_H

#include "settings.h"

#define GENERIC_MODEL	"generic"

int model_describe(const char *name, struct molcd_info *info);
int model_check_serial(const char *name);
bool model_has_setting(const struct molcd_info *info, const char *name);
const char *model_detect(uint8_t type, uint8_t firmware, uint32_t usb_id, struct size *size);
void models_print(void);

#endif /* MOCTL_MODELS_H */
