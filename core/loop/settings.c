// SPDX-License-Identifier: GPL-2.0
/* Records the wanted settings, and sends those that were left to the worker. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "loop.h"

/* Returns the commands that give @setting the new @value. */
struct mo_change mo_loop_change_for(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	if (setting == MO_BACKLIGHT)
		return mo_backlight_change(value, mo_loop_setting(loop, MO_TIMEOUT));
	if (setting == MO_TIMEOUT)
		return mo_backlight_change(mo_loop_setting(loop, MO_BACKLIGHT), value);
	if (setting == MO_BRIGHTNESS && READ_ONCE(loop->wanted.brightness_reversed))
		value = U8_MAX - value;
	return mo_value_change(mo_port_model(loop->port), setting, value);
}

/* Returns the commands that send @setting again. A running timeout keeps its end. */
static struct mo_change mo_change_to_wanted(struct mo_loop *loop, enum mo_setting setting)
{
	const struct mo_wanted *wanted = &loop->wanted;
	unsigned int minutes = wanted->values[MO_TIMEOUT];
	bool on = wanted->values[MO_BACKLIGHT];
	u64 gone_by;

	lockdep_assert_held(&wanted->lock);

	if (setting != MO_BACKLIGHT)
		return mo_loop_change_for(loop, setting, wanted->values[setting]);
	if (wanted->flashing || !minutes)
		return mo_backlight_change(wanted->flashing || on, 0);

	gone_by = div_u64(ktime_get_boottime_seconds() - wanted->lit_at, 60);
	return mo_backlight_change(on && gone_by < minutes, minutes - gone_by);
}

static void mo_record(struct mo_wanted *wanted, enum mo_setting setting, u32 value)
{
	WRITE_ONCE(wanted->values[setting], value);
	wanted->known |= BIT(setting);
	if (setting == MO_BACKLIGHT || setting == MO_TIMEOUT) {
		wanted->known |= BIT(MO_BACKLIGHT);
		wanted->lit_at = ktime_get_boottime_seconds();
	}
}

/* Records a value that the caller has sent. */
void mo_loop_record_setting(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	mo_record(&loop->wanted, setting, value);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
}

/* Records a value that the worker is to send. */
void mo_loop_queue_setting(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	mo_record(&loop->wanted, setting, value);
	loop->wanted.unsent |= BIT(setting);
	mo_loop_wake_locked(loop);
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
}

/* A brightness that has been set is sent again, in the new order. */
void mo_loop_reverse_brightness(struct mo_loop *loop, bool reversed)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned long flags;

	spin_lock_irqsave(&wanted->lock, flags);
	WRITE_ONCE(wanted->brightness_reversed, reversed);
	wanted->unsent |= wanted->known & BIT(MO_BRIGHTNESS);
	mo_loop_wake_locked(loop);
	spin_unlock_irqrestore(&wanted->lock, flags);
}

/* The brightness may be a guess, so it is sent only where the light could else stay dark. */
static void mo_add_level_after_light(struct mo_loop *loop, const struct mo_change *change)
{
	bool on = change->live == MO_CMD_BACKLIGHT_ON;
	u8 brightness = mo_loop_setting(loop, MO_BRIGHTNESS);

	if (on && (loop->light_was_off || mo_loop_setting_known(loop, MO_BRIGHTNESS)))
		mo_port_add(loop->port, MO_CMD_BRIGHTNESS, &brightness);
	/* A timeout turns the light off too. */
	loop->light_was_off |= !on || change->args[0];
}

/* Adds to the new packet what must follow @change on a model with a quirk. */
void mo_loop_add_corrections(struct mo_loop *loop, enum mo_setting setting,
			     const struct mo_change *change)
{
	const struct mo_model *model = loop->port->identity.model;
	bool is_light = setting == MO_BACKLIGHT || setting == MO_TIMEOUT;
	bool is_level = setting == MO_BRIGHTNESS || setting == MO_COLOR;

	lockdep_assert_held(&loop->port->lock);

	if (is_level && model->family->quirks & MO_LEVEL_LIGHTS_UP &&
	    !mo_loop_setting(loop, MO_BACKLIGHT))
		mo_port_add(loop->port, MO_CMD_BACKLIGHT_OFF, NULL);
	if (is_light && model->traits & MO_LIGHT_NEEDS_LEVEL)
		mo_add_level_after_light(loop, change);
}

/* A setting that the data lock in force would drop stays unsent until the lock is lifted. */
int mo_loop_write_unsent_settings(struct mo_loop *loop)
{
	unsigned long unsent = READ_ONCE(loop->wanted.unsent);
	struct mo_port *port = loop->port;
	unsigned int setting;
	int err;

	lockdep_assert_held(&port->lock);

	for_each_set_bit(setting, &unsent, MO_SETTING_COUNT) {
		struct mo_change change;
		bool locked;

		spin_lock_irq(&loop->wanted.lock);
		change = mo_change_to_wanted(loop, setting);
		locked = mo_command_locked(port->identity.model, loop->data_lock, change.live);
		if (!locked)
			loop->wanted.unsent &= ~BIT(setting);
		spin_unlock_irq(&loop->wanted.lock);
		if (locked || !mo_setting_exists(port->identity.model, setting))
			continue;

		mo_port_new_packet(port);
		mo_port_add(port, change.live, change.args);
		mo_loop_add_corrections(loop, setting, &change);
		err = mo_port_write(port);
		if (err)
			return err;
	}
	return 0;
}

/* Marks the known settings as unsent, except those that the display saves by itself. */
void mo_loop_resend_settings(struct mo_loop *loop)
{
	struct mo_wanted *wanted = &loop->wanted;
	unsigned int setting;

	lockdep_assert_held(&loop->port->lock);

	spin_lock_irq(&wanted->lock);
	for_each_set_bit(setting, &wanted->known, MO_REMEMBER) {
		/* The timeout is sent with the backlight. */
		if (setting == MO_TIMEOUT)
			continue;
		if (!mo_port_saves(loop->port, mo_change_to_wanted(loop, setting).live))
			wanted->unsent |= BIT(setting);
	}
	spin_unlock_irq(&wanted->lock);
}
