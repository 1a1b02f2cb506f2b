/* SPDX-License-Identifier: GPL-2.0 */
/* The settings of a display, and the commands that change them on each model. */
#ifndef _MATRIX_ORBITAL_SETTINGS_H
#define _MATRIX_ORBITAL_SETTINGS_H

#include <linux/types.h>

#include "models.h"

#define MO_NO_COMMAND		MO_CMD_COUNT
#define MO_MAX_REFRESH_SECONDS	86400
#define MO_MAX_IDLE_SECONDS	86400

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
	/* The seconds without a key or a notice after which the backlight goes off, or 0 */
	MO_IDLE_TIMEOUT,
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

/* An unknown display may be one whose memory is worn by each setting that is sent unasked. */
static inline bool mo_model_may_refresh(const struct mo_model *model)
{
	return model != &mo_generic_model;
}

/* Only VFDs differ in which end of their scale is the bright one. */
static inline bool mo_model_may_reverse(const struct mo_model *model)
{
	return mo_model_has(model, MO_CMD_VFD_BRIGHTNESS);
}

bool mo_setting_exists(const struct mo_model *model, enum mo_setting setting);
u32 mo_model_caps(const struct mo_model *model);
void mo_assume_settings(u32 *values);
u32 mo_setting_max(enum mo_setting setting);
struct mo_change mo_backlight_change(bool on, unsigned int minutes);
struct mo_change mo_value_change(const struct mo_model *model, enum mo_setting setting, u32 value);

#endif /* _MATRIX_ORBITAL_SETTINGS_H */
