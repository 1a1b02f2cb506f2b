// SPDX-License-Identifier: GPL-2.0
/*
 * Brightness, contrast, backlight and outputs: what was last set, and sending it.
 *
 * Remember lives here, not in the display, where it would also save the modes
 * that redraws switch. A change is saved by its own "set and save" command if
 * there is one, else with the display's Remember on for that command alone.
 */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "display.h"

#define MO_FLASH_SECONDS	4
#define MO_NO_COMMAND		MO_CMD_COUNT

/**
 * struct mo_change - how a setting gets its value
 * @live: the command that sets it
 * @save: the one that saves it, or MO_NO_COMMAND
 * @args: for either
 */
struct mo_change {
	enum mo_command live;
	enum mo_command save;
	u8 args[3];
};

static bool mo_is_gpo(enum mo_setting setting)
{
	return setting >= MO_GPO1 && setting < MO_GPO1 + MO_MAX_GPOS;
}

static struct mo_change mo_backlight_change(bool on, unsigned int minutes)
{
	return (struct mo_change){
		on ? MO_CMD_BACKLIGHT_ON : MO_CMD_BACKLIGHT_OFF, MO_NO_COMMAND, { minutes }
	};
}

/* For all but the backlight and its timeout, which go together. */
static struct mo_change mo_value_change(const struct mo_model *model, enum mo_setting setting,
					u32 value)
{
	switch (setting) {
	case MO_BRIGHTNESS:
		if (mo_model_has(model, MO_CMD_VFD_BRIGHTNESS))
			return (struct mo_change){ MO_CMD_VFD_BRIGHTNESS,
						   MO_CMD_SAVE_VFD_BRIGHTNESS,
						   { (U8_MAX - value) * MO_VFD_LEVELS / 256 } };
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

static struct mo_change mo_new_change(struct mo_display *display, enum mo_setting setting,
				      u32 value)
{
	if (setting == MO_BACKLIGHT)
		return mo_backlight_change(value, mo_setting_get(display, MO_TIMEOUT));
	if (setting == MO_TIMEOUT)
		return mo_backlight_change(mo_setting_get(display, MO_BACKLIGHT), value);
	return mo_value_change(display->identity.model, setting, value);
}

/* As mo_new_change(), but a timeout that has been running does not start again. */
static struct mo_change mo_current_change(struct mo_display *display, enum mo_setting setting)
{
	const struct mo_settings *settings = &display->settings;
	unsigned int minutes = settings->values[MO_TIMEOUT];
	u64 gone_by = div_u64(ktime_get_boottime_seconds() - settings->lit_at, 60);

	if (setting != MO_BACKLIGHT)
		return mo_value_change(display->identity.model, setting, settings->values[setting]);
	if (settings->flashing || !minutes)
		return mo_backlight_change(settings->flashing || settings->values[setting], 0);
	return mo_backlight_change(settings->values[setting] && gone_by < minutes,
				   minutes - gone_by);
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
	default:
		if (mo_is_gpo(setting))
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
	default:
		return 1;
	}
}

u32 mo_setting_get(struct mo_display *display, enum mo_setting setting)
{
	return READ_ONCE(display->settings.values[setting]);
}

bool mo_settings_lock_forbids(struct mo_display *display, enum mo_command command)
{
	return mo_command_locked(display->identity.model, mo_setting_get(display, MO_DATA_LOCK),
				 command);
}

static void mo_settings_note(struct mo_display *display, enum mo_setting setting, u32 value)
{
	struct mo_settings *settings = &display->settings;

	WRITE_ONCE(settings->values[setting], value);
	settings->known |= BIT(setting);
	if (setting == MO_BACKLIGHT || setting == MO_TIMEOUT) {
		settings->known |= BIT(MO_BACKLIGHT);
		settings->lit_at = ktime_get_boottime_seconds();
	}
}

void mo_setting_record(struct mo_display *display, enum mo_setting setting, u32 value)
{
	spin_lock_irq(&display->lock);
	mo_settings_note(display, setting, value);
	spin_unlock_irq(&display->lock);
}

static bool mo_setting_is(struct mo_display *display, enum mo_setting setting, u32 value)
{
	return test_bit(setting, &display->settings.known) &&
	       mo_setting_get(display, setting) == value;
}

/* Whether Remember saves the caller's change; if so, @writes have been spent on it. */
bool mo_remember_applies(struct mo_display *display, unsigned int writes)
{
	if (!mo_setting_get(display, MO_REMEMBER) || !mo_may_save())
		return false;
	if (!mo_wear_spend(display, writes))
		return true;

	mo_setting_record(display, MO_REMEMBER, 0);
	dev_warn(display->dev, "wear budget spent: Remember is off, changes are no longer saved\n");
	return false;
}

int mo_remember_set(struct mo_display *display, bool on)
{
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	err = mo_link_enter(display);
	if (err)
		return err;

	if (on)
		err = mo_link_check(display, MO_CMD_REMEMBER);
	if (on && !err && !mo_wear_budget(display))
		err = -EDQUOT;
	if (!err)
		mo_setting_record(display, MO_REMEMBER, on);
	mo_link_leave(display);
	return err;
}

static void mo_add_live(struct mo_display *display, enum mo_setting setting,
			const struct mo_change *change)
{
	mo_wire_add(display, change->live, change->args);
	if (display->identity.model->family->quirks & MO_LEVEL_LIGHTS_UP &&
	    (setting == MO_BRIGHTNESS || setting == MO_COLOR) &&
	    !mo_setting_get(display, MO_BACKLIGHT))
		mo_wire_add(display, MO_CMD_BACKLIGHT_OFF, NULL);
}

static void mo_add_saved(struct mo_display *display, enum mo_setting setting,
			 const struct mo_change *change)
{
	if (change->save == MO_NO_COMMAND) {
		mo_wire_add_remembered(display, change->live, change->args);
		return;
	}
	/* Unlike the others, this one does not set what it saves. */
	if (mo_is_gpo(setting))
		mo_wire_add(display, change->live, change->args);
	mo_wire_add(display, change->save, change->args);
}

static int mo_setting_check(struct mo_display *display, enum mo_setting setting,
			    const struct mo_change *change, enum mo_origin origin)
{
	bool stores = mo_command_saves(display->identity.model, change->live);
	bool remembers = origin == MO_BY_USER && mo_setting_get(display, MO_REMEMBER) &&
			 mo_may_save();

	if (!mo_setting_exists(display->identity.model, setting) ||
	    (origin == MO_BY_SAVE && change->save == MO_NO_COMMAND))
		return -EOPNOTSUPP;
	if (origin != MO_BY_GPIO && test_bit(setting, &display->settings.held))
		return -EBUSY;
	if (stores && !capable(CAP_SYS_ADMIN))
		return -EPERM;
	if ((origin == MO_BY_SAVE || remembers) &&
	    mo_settings_lock_forbids(display, MO_CMD_REMEMBER))
		return -EPERM;
	return mo_link_check(display, change->live);
}

static int mo_setting_send(struct mo_display *display, enum mo_setting setting, u32 value,
			   enum mo_origin origin)
{
	struct mo_change change = mo_new_change(display, setting, value);
	bool stores = mo_command_saves(display->identity.model, change.live);
	unsigned int writes = 1;
	int err;

	if (change.save != MO_NO_COMMAND && !mo_has(display, change.save))
		change.save = MO_NO_COMMAND;
	err = mo_setting_check(display, setting, &change, origin);
	if (err || (stores && mo_setting_is(display, setting, value)))
		return err;
	err = mo_link_catch_up(display);
	if (err)
		return err;

	if (stores || origin == MO_BY_SAVE) {
		err = mo_wear_spend(display, writes);
		if (err)
			return err;
	} else {
		if (change.save == MO_NO_COMMAND)
			writes = mo_wear_remember_cost(display);
		if (origin != MO_BY_USER || !mo_remember_applies(display, writes))
			writes = 0;
	}

	mo_wire_start(display);
	if (writes && !stores)
		mo_add_saved(display, setting, &change);
	else
		mo_add_live(display, setting, &change);
	err = mo_wear_send(display, writes);
	if (mo_wire_begun(display))
		mo_setting_record(display, setting, value);
	return err;
}

int mo_setting_set(struct mo_display *display, enum mo_setting setting, u32 value,
		   enum mo_origin origin)
{
	int err;

	if (value > mo_setting_max(setting))
		return -EINVAL;
	err = mo_link_enter(display);
	if (err)
		return err;

	err = mo_setting_send(display, setting, value, origin);
	mo_link_leave(display);
	return err;
}

/* Leaves the change to the worker. Only if @may_store may it be one that saves itself. */
int mo_setting_post(struct mo_display *display, enum mo_setting setting, u32 value,
		    bool may_store)
{
	struct mo_change change = mo_new_change(display, setting, value);
	bool restarts_timer = setting == MO_BACKLIGHT && value && change.args[0];
	unsigned long flags;

	if (mo_setting_is(display, setting, value) && !restarts_timer)
		return 0;
	if (mo_settings_lock_forbids(display, change.live))
		return -EPERM;
	if (mo_command_saves(display->identity.model, change.live)) {
		int err = may_store ? mo_wear_spend(display, 1) : -EPERM;

		if (err)
			return err;
	}

	spin_lock_irqsave(&display->lock, flags);
	mo_settings_note(display, setting, value);
	display->settings.pending |= BIT(setting);
	mo_link_kick(display);
	spin_unlock_irqrestore(&display->lock, flags);
	return 0;
}

static void mo_settings_flash(struct mo_display *display, bool on)
{
	struct mo_settings *settings = &display->settings;

	spin_lock_irq(&display->lock);
	if (on && !display->closing)
		mod_delayed_work(mo_workqueue, &settings->flash_work, MO_FLASH_SECONDS * HZ);
	if (settings->flashing != on) {
		settings->flashing = on;
		settings->pending |= BIT(MO_BACKLIGHT);
		mo_link_kick(display);
	}
	spin_unlock_irq(&display->lock);
}

static void mo_settings_flash_work(struct work_struct *work)
{
	mo_settings_flash(container_of(work, struct mo_display, settings.flash_work.work), false);
}

/* The caller has checked the lock. */
void mo_settings_post_effects(struct mo_display *display, const struct mo_effects *effects)
{
	if (effects->flash)
		mo_settings_flash(display, true);
	if (effects->backlight != MO_BACKLIGHT_KEEP)
		mo_setting_post(display, MO_BACKLIGHT, effects->backlight == MO_BACKLIGHT_ON,
				false);
}

/* So that the backlight is not left on for good. */
void mo_settings_end_flash(struct mo_display *display)
{
	mo_settings_flash(display, false);
}

/* What the lock in force would drop stays pending until it is lifted. */
int mo_settings_send_pending(struct mo_display *display)
{
	const struct mo_model *model = display->identity.model;
	unsigned long pending = READ_ONCE(display->settings.pending);
	unsigned int setting;
	int err;

	for_each_set_bit(setting, &pending, MO_SETTING_COUNT) {
		struct mo_change change;
		bool locked;

		spin_lock_irq(&display->lock);
		change = mo_current_change(display, setting);
		locked = mo_command_locked(model, display->link.lock, change.live);
		if (!locked)
			display->settings.pending &= ~BIT(setting);
		spin_unlock_irq(&display->lock);
		if (locked || !mo_setting_exists(model, setting))
			continue;

		mo_wire_start(display);
		mo_add_live(display, setting, &change);
		err = mo_wire_post(display);
		if (err)
			return err;
	}
	return 0;
}

/* Queues the known settings, but for those that the display saves by itself. */
void mo_settings_restore(struct mo_display *display)
{
	struct mo_settings *settings = &display->settings;
	unsigned int setting;

	spin_lock_irq(&display->lock);
	for_each_set_bit(setting, &settings->known, MO_REMEMBER)
		if (setting != MO_TIMEOUT &&
		    !mo_command_saves(display->identity.model,
				       mo_current_change(display, setting).live))
			settings->pending |= BIT(setting);
	spin_unlock_irq(&display->lock);
}

void mo_settings_init(struct mo_display *display)
{
	struct mo_settings *settings = &display->settings;

	settings->values[MO_BRIGHTNESS] = 255;
	settings->values[MO_CONTRAST] = 128;
	settings->values[MO_COLOR] = mo_setting_max(MO_COLOR);
	settings->values[MO_BACKLIGHT] = 1;
	INIT_DELAYED_WORK(&settings->flash_work, mo_settings_flash_work);
}
