// SPDX-License-Identifier: GPL-2.0
/* Records the wanted settings, and sends those that were left to the worker. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "private.h"

/**
 * mo_loop_setting() - read a setting
 * @loop: the loop
 * @setting: which
 *
 * Return: the value that was last set, or else the factory's.
 */
u32 mo_loop_setting(const struct mo_loop *loop, enum mo_setting setting)
{
	return READ_ONCE(loop->wanted.values[setting]);
}

/**
 * mo_loop_allows() - tell whether the display would obey a command
 * @loop: the loop
 * @command: the command
 *
 * Return: 0; -EOPNOTSUPP if the model lacks it; or -EPERM if the user's data lock forbids it.
 */
int mo_loop_allows(const struct mo_loop *loop, enum mo_command command)
{
	const struct mo_model *model = READ_ONCE(loop->identity.model);

	if (!mo_model_has(model, command))
		return -EOPNOTSUPP;
	return mo_command_locked(model, mo_loop_setting(loop, MO_DATA_LOCK), command) ? -EPERM : 0;
}

static bool mo_is_lit(const struct mo_loop *loop)
{
	enum mo_light light = READ_ONCE(loop->wanted.light);

	if (light == MO_LIGHT_AS_SET)
		return mo_loop_setting(loop, MO_BACKLIGHT);
	return light == MO_LIGHT_FLASHING;
}

/**
 * mo_loop_change_for() - find the commands that give a setting a new value
 * @loop: the loop
 * @setting: one that comes before Remember
 * @value: the value
 *
 * Return: the commands and their arguments.
 */
struct mo_change mo_loop_change_for(const struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	if (setting == MO_BACKLIGHT)
		return mo_backlight_change(value, mo_loop_setting(loop, MO_TIMEOUT));
	if (setting == MO_TIMEOUT)
		return mo_backlight_change(mo_is_lit(loop), value);
	if (setting == MO_BRIGHTNESS && mo_loop_option(loop, MO_BRIGHTNESS_REVERSED))
		value = U8_MAX - value;
	return mo_value_change(READ_ONCE(loop->identity.model), setting, value);
}

/* Returns the commands that send @setting again. A running timeout keeps its end. */
static struct mo_change mo_change_to_wanted(struct mo_loop *loop, enum mo_setting setting)
{
	const struct mo_wanted *wanted = &loop->wanted;
	unsigned int minutes = wanted->values[MO_TIMEOUT];
	u64 gone_by;

	lockdep_assert_held(&wanted->lock);

	if (setting != MO_BACKLIGHT)
		return mo_loop_change_for(loop, setting, wanted->values[setting]);
	if (wanted->light == MO_LIGHT_FLASHING || !minutes)
		return mo_backlight_change(mo_is_lit(loop), minutes);

	gone_by = div_u64(ktime_get_boottime_seconds() - wanted->lit_at, 60);
	return mo_backlight_change(mo_is_lit(loop) && gone_by < minutes, minutes - gone_by);
}

static void mo_record(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	struct mo_wanted *wanted = &loop->wanted;

	WRITE_ONCE(wanted->values[setting], value);
	wanted->known |= BIT(setting);
	if (setting == MO_BACKLIGHT || setting == MO_TIMEOUT) {
		wanted->known |= BIT(MO_BACKLIGHT);
		wanted->lit_at = ktime_get_boottime_seconds();
	}
	if ((setting == MO_BACKLIGHT && value) || setting == MO_IDLE_TIMEOUT)
		mo_note_activity_locked(loop);
}

/* Records a value that the caller has sent. */
void mo_record_setting(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	mo_record(loop, setting, value);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
}

/**
 * mo_loop_queue_setting() - change a setting, and leave the sending to the worker
 * @loop: the loop
 * @setting: not the data lock. Remember and the idle timeout are the driver's own, and not sent.
 * @value: the value
 *
 * Return: 0, or -EDQUOT if the display would save it and the wear budget is spent.
 */
int mo_loop_queue_setting(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	unsigned long flags;

	if (setting == MO_REMEMBER || setting == MO_IDLE_TIMEOUT) {
		mo_record_setting(loop, setting, value);
		return 0;
	}
	if (mo_saves(loop, mo_loop_change_for(loop, setting, value).live) &&
	    mo_wear_spend(loop, 1, false))
		return -EDQUOT;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	mo_record(loop, setting, value);
	loop->wanted.unsent |= BIT(setting);
	mo_wake_locked(loop);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
	return 0;
}

/* The brightness may be a guess, so it is sent only where the light could else stay dark. */
static void mo_add_level_after_light(struct mo_loop *loop, struct mo_packet *packet,
				     const struct mo_change *change)
{
	bool on = change->live == MO_CMD_BACKLIGHT_ON;
	u8 brightness = mo_loop_setting(loop, MO_BRIGHTNESS);

	if (on && (loop->light_was_off || test_bit(MO_BRIGHTNESS, &loop->wanted.known)))
		mo_add(loop, packet, MO_CMD_BRIGHTNESS, &brightness);
	/* A timeout turns the light off too. */
	loop->light_was_off |= !on || change->args[0];
}

/* Adds to @packet what must follow @change on a model with a quirk. */
void mo_add_corrections(struct mo_loop *loop, struct mo_packet *packet, enum mo_setting setting,
			const struct mo_change *change)
{
	const struct mo_model *model = loop->identity.model;
	bool is_light = setting == MO_BACKLIGHT || setting == MO_TIMEOUT;
	bool is_level = setting == MO_BRIGHTNESS || setting == MO_COLOR;

	if (is_level && model->family->quirks & MO_LEVEL_LIGHTS_UP && !mo_is_lit(loop))
		mo_add(loop, packet, MO_CMD_BACKLIGHT_OFF, NULL);
	if (is_light && model->traits & MO_LIGHT_NEEDS_LEVEL)
		mo_add_level_after_light(loop, packet, change);
}

/* A setting that the data lock in force would drop stays unsent until the lock is lifted. */
int mo_write_unsent_settings(struct mo_loop *loop)
{
	unsigned long unsent = READ_ONCE(loop->wanted.unsent);
	unsigned int setting;
	int err;

	for_each_set_bit(setting, &unsent, MO_SETTING_COUNT) {
		struct mo_packet packet = { };
		struct mo_change change;
		bool locked;

		spin_lock_irq(&loop->wanted.lock);
		change = mo_change_to_wanted(loop, setting);
		locked = mo_command_locked(loop->identity.model, loop->data_lock, change.live);
		if (!locked)
			loop->wanted.unsent &= ~BIT(setting);
		spin_unlock_irq(&loop->wanted.lock);
		if (locked || !mo_setting_exists(loop->identity.model, setting))
			continue;

		mo_add(loop, &packet, change.live, change.args);
		mo_add_corrections(loop, &packet, setting, &change);
		err = mo_port_write(loop->port, &packet, MO_DELIVER_QUEUED);
		if (err)
			return err;
	}
	return 0;
}

/* Marks the known settings as unsent, except those that the display saves by itself. */
void mo_resend_settings(struct mo_loop *loop)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned int setting;

	spin_lock_irq(&wanted->lock);
	for_each_set_bit(setting, &wanted->known, MO_REMEMBER) {
		/* The timeout is sent with the backlight. */
		if (setting == MO_TIMEOUT)
			continue;
		if (!mo_saves(loop, mo_change_to_wanted(loop, setting).live))
			wanted->unsent |= BIT(setting);
	}
	spin_unlock_irq(&wanted->lock);
}
