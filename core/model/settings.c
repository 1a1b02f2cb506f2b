// SPDX-License-Identifier: GPL-2.0
/* The settings of a display, and the commands that change them on each model. */

#include <linux/kernel.h>

#include "settings.h"

/* One command sets both the backlight and its timeout. */
struct mo_change mo_backlight_change(bool on, unsigned int minutes)
{
	return (struct mo_change){
		on ? MO_CMD_BACKLIGHT_ON : MO_CMD_BACKLIGHT_OFF, MO_NO_COMMAND, { minutes }
	};
}

static u8 mo_vfd_step(const struct mo_model *model, u8 brightness)
{
	if (!(model->traits & MO_VFD_3_BRIGHTEST))
		brightness = U8_MAX - brightness;
	return brightness * MO_VFD_LEVELS / 256;
}

static struct mo_change mo_usual_change(const struct mo_model *model, enum mo_setting setting,
					u32 value)
{
	switch (setting) {
	case MO_BRIGHTNESS:
		if (mo_model_has(model, MO_CMD_VFD_BRIGHTNESS))
			return (struct mo_change){ MO_CMD_VFD_BRIGHTNESS,
						   MO_CMD_SAVE_VFD_BRIGHTNESS,
						   { mo_vfd_step(model, value) } };
		return (struct mo_change){ MO_CMD_BRIGHTNESS, MO_CMD_SAVE_BRIGHTNESS, { value } };
	case MO_CONTRAST:
		return (struct mo_change){ MO_CMD_CONTRAST, MO_CMD_SAVE_CONTRAST, { value } };
	case MO_COLOR:
		return (struct mo_change){ MO_CMD_COLOR, MO_NO_COMMAND,
					   { value >> 16, value >> 8, value } };
	default:
		if (mo_model_has(model, MO_CMD_ONLY_GPO_ON))
			return (struct mo_change){ value ? MO_CMD_ONLY_GPO_ON : MO_CMD_ONLY_GPO_OFF,
						   MO_NO_COMMAND };
		return (struct mo_change){ value ? MO_CMD_GPO_ON : MO_CMD_GPO_OFF,
					   MO_CMD_STARTUP_GPO, { setting - MO_GPO1 + 1, value } };
	}
}

/* @setting is the brightness, the contrast, the colour or a GPO. */
struct mo_change mo_value_change(const struct mo_model *model, enum mo_setting setting, u32 value)
{
	struct mo_change change = mo_usual_change(model, setting, value);

	if (change.save != MO_NO_COMMAND && !mo_model_has(model, change.save))
		change.save = MO_NO_COMMAND;
	return change;
}

bool mo_setting_exists(const struct mo_model *model, enum mo_setting setting)
{
	switch (setting) {
	case MO_BACKLIGHT:
		return true;
	case MO_TIMEOUT:
		return !(model->family->quirks & MO_NO_LIGHT_TIMER);
	case MO_REMEMBER:
		return mo_model_has(model, MO_CMD_REMEMBER);
	case MO_DATA_LOCK:
		return mo_model_has(model, MO_CMD_LOCK);
	case MO_IDLE_TIMEOUT:
		return mo_model_may_refresh(model);
	default:
		if (mo_setting_is_gpo(setting))
			return setting - MO_GPO1 < model->gpos;
		return mo_model_has(model, mo_value_change(model, setting, 0).live);
	}
}

u32 mo_setting_max(enum mo_setting setting)
{
	switch (setting) {
	case MO_BRIGHTNESS:
	case MO_CONTRAST:
	case MO_DATA_LOCK:
		return U8_MAX;
	case MO_COLOR:
		return 0xffffff;
	case MO_TIMEOUT:
		return MO_MAX_MINUTES;
	case MO_IDLE_TIMEOUT:
		return MO_MAX_IDLE_SECONDS;
	default:
		return 1;
	}
}

/* Settings cannot be read from a display, so @values, which are all 0, get the factory's. */
void mo_assume_settings(u32 *values)
{
	values[MO_BRIGHTNESS] = 255;
	values[MO_CONTRAST] = 128;
	values[MO_COLOR] = mo_setting_max(MO_COLOR);
	values[MO_BACKLIGHT] = 1;
}

/* Returns the MOLCD_CAP_* bits that depend on neither the bus nor the size. */
u32 mo_model_caps(const struct mo_model *model)
{
	static const struct {
		u32 cap;
		enum mo_command command;
	} caps[] = {
		{ MOLCD_CAP_BRIGHTNESS, MO_CMD_BRIGHTNESS },
		{ MOLCD_CAP_BRIGHTNESS, MO_CMD_VFD_BRIGHTNESS },
		{ MOLCD_CAP_CONTRAST, MO_CMD_CONTRAST },
		{ MOLCD_CAP_REMEMBER, MO_CMD_REMEMBER },
		{ MOLCD_CAP_DATA_LOCK, MO_CMD_LOCK },
		{ MOLCD_CAP_BANKS | MOLCD_CAP_STARTUP_GLYPHS, MO_CMD_SAVE_GLYPH },
		{ MOLCD_CAP_STARTUP_SCREEN, MO_CMD_STARTUP_SCREEN },
		{ MOLCD_CAP_STARTUP_GLYPHS, MO_CMD_STARTUP_GLYPH },
		{ MOLCD_CAP_STARTUP_GPO, MO_CMD_STARTUP_GPO },
		{ MOLCD_CAP_CUSTOMER_DATA, MO_CMD_SET_CUSTOMER_DATA },
		{ MOLCD_CAP_SERIAL_NUMBER, MO_CMD_SET_SERIAL_NUMBER },
		{ MOLCD_CAP_BAUD, MO_CMD_BAUD },
		{ MOLCD_CAP_CUSTOM_BAUD, MO_CMD_CUSTOM_BAUD },
		{ MOLCD_CAP_ADDRESS, MO_CMD_ADDRESS },
		{ MOLCD_CAP_FLOW_CONTROL, MO_CMD_FLOW_CONTROL_ON },
		{ MOLCD_CAP_KEYPAD, MO_CMD_POLL_KEY },
		{ MOLCD_CAP_RGB, MO_CMD_COLOR },
	};
	unsigned int i;
	u32 has = 0;

	for (i = 0; i < ARRAY_SIZE(caps); i++)
		if (mo_model_has(model, caps[i].command))
			has |= caps[i].cap;

	if (!model->gpos)
		has &= ~MOLCD_CAP_STARTUP_GPO;
	if (mo_command_saves(model, MO_CMD_BRIGHTNESS))
		has |= MOLCD_CAP_SAVES_ALWAYS;
	return has;
}
