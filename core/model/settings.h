/* SPDX-License-Identifier: GPL-2.0 */
/* The settings of a display, and the commands that change them on each model. */
#ifndef _MATRIX_ORBITAL_SETTINGS_H
#define _MATRIX_ORBITAL_SETTINGS_H

#include <linux/types.h>

#include "models.h"

#define MO_NO_COMMAND		MO_CMD_COUNT

enum mo_setting {
	MO_BRIGHTNESS,
	MO_CONTRAST,
	/* 0xRRGGBB */
	MO_COLOR,
	MO_BACKLIGHT,
	MO_TIMEOUT,
	MO_GPO1,
	/* The settings from here on are not set by a struct mo_change. */
	MO_REMEMBER = MO_GPO1 + MO_MAX_GPOS,
	MO_DATA_LOCK,
	MO_SETTING_COUNT
};

/**
 * struct mo_change - the commands that give a setting a value
 * @live: sets it until the display loses its power
 * @save: saves it; MO_NO_COMMAND if the model has no command for that
 * @args: for either command
 */
struct mo_change {
	enum mo_command live;
	enum mo_command save;
	u8 args[3];
};

static inline bool mo_setting_is_gpo(enum mo_setting setting)
{
	return setting >= MO_GPO1 && setting < MO_GPO1 + MO_MAX_GPOS;
}

bool mo_setting_exists(const struct mo_model *model, enum mo_setting setting);
u32 mo_model_caps(const struct mo_model *model);
u32 mo_setting_max(enum mo_setting setting);
struct mo_change mo_backlight_change(bool on, unsigned int minutes);
struct mo_change mo_value_change(const struct mo_model *model, enum mo_setting setting, u32 value);

#endif /* _MATRIX_ORBITAL_SETTINGS_H */
