// SPDX-License-Identifier: GPL-2.0
/* Changes of brightness, contrast, backlight, outputs and Remember, and whether they are saved. */

#include <linux/capability.h>

#include "private.h"

static bool mo_setting_is(struct mo_control *control, enum mo_setting setting, u32 value)
{
	return mo_is_known(control, setting) && mo_loop_setting(control->loop, setting) == value;
}

static int mo_remember_set_locked(struct mo_loop *loop, bool on)
{
	int err = on ? mo_loop_allows(loop, MO_CMD_REMEMBER) : 0;

	if (err)
		return err;
	if (on && !mo_loop_status(loop).wear_budget)
		return -EDQUOT;
	return mo_loop_queue_setting(loop, MO_REMEMBER, on);
}

static int mo_idle_timeout_set_locked(struct mo_control *control, u32 seconds)
{
	int err = seconds ? mo_loop_allows(control->loop, MO_CMD_BACKLIGHT_OFF) : 0;

	if (!mo_setting_exists(mo_model(control), MO_IDLE_TIMEOUT))
		return -EOPNOTSUPP;
	return err ?: mo_loop_queue_setting(control->loop, MO_IDLE_TIMEOUT, seconds);
}

static int mo_setting_check(struct mo_control *control, enum mo_setting setting,
			    const struct mo_change *change, enum mo_origin origin)
{
	bool saves = origin == MO_BY_SAVE || (origin == MO_BY_USER && mo_remember_applies(control));
	const struct mo_model *model = mo_model(control);

	if (!mo_setting_exists(model, setting))
		return -EOPNOTSUPP;
	if (origin == MO_BY_SAVE && change->save == MO_NO_COMMAND)
		return -EOPNOTSUPP;
	if (origin != MO_BY_GPIO && test_bit(setting, &control->gpio_lines))
		return -EBUSY;
	if (mo_command_saves(model, change->live) && !capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (saves && mo_loop_allows(control->loop, MO_CMD_REMEMBER) == -EPERM)
		return -EPERM;
	return mo_loop_allows(control->loop, change->live);
}

static int mo_setting_set_locked(struct mo_control *control, enum mo_setting setting, u32 value,
				 enum mo_origin origin)
{
	struct mo_change change = mo_loop_change_for(control->loop, setting, value);
	struct mo_request request = { change.live, change.args, MO_SEND_SETTING, setting, value };
	int err = mo_setting_check(control, setting, &change, origin);

	if (err)
		return err;

	if (mo_command_saves(mo_model(control), change.live)) {
		if (mo_setting_is(control, setting, value))
			return 0;
	} else if (origin == MO_BY_USER) {
		return mo_submit_remembered(control, &request, change.save);
	} else if (origin == MO_BY_SAVE) {
		request.command = change.save;
	}
	return mo_loop_submit(control->loop, &request);
}

/**
 * mo_setting_set() - change a setting
 * @control: the display's
 * @setting: any but the data lock
 * @value: its new value
 * @origin: who asks
 *
 * Return: 0; -EINVAL if @value is out of range; -EBUSY if gpiolib has handed the
 * GPO's line out; or -EPERM if the change takes a privilege that the caller lacks.
 */
int mo_setting_set(struct mo_control *control, enum mo_setting setting, u32 value,
		   enum mo_origin origin)
{
	int err;

	if (value > mo_setting_max(setting))
		return -EINVAL;
	if (setting == MO_REMEMBER && !capable(CAP_SYS_ADMIN))
		return -EPERM;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	if (setting == MO_REMEMBER)
		err = mo_remember_set_locked(control->loop, value);
	else if (setting == MO_IDLE_TIMEOUT)
		err = mo_idle_timeout_set_locked(control, value);
	else
		err = mo_setting_set_locked(control, setting, value, origin);
	mo_loop_unlock(control->loop);
	return err;
}

/**
 * mo_setting_queue() - change a setting, and leave the sending to the worker
 * @control: the display's
 * @setting: one that comes before Remember
 * @value: must be in its range
 * @may_save: allow it even on a display that saves every change
 *
 * Context: any
 * Return: 0; -EPERM if the data lock or @may_save forbids it; or -EDQUOT.
 */
int mo_setting_queue(struct mo_control *control, enum mo_setting setting, u32 value,
		     bool may_save)
{
	struct mo_change change = mo_loop_change_for(control->loop, setting, value);
	bool restarts_timer = setting == MO_BACKLIGHT && value && change.args[0];

	if (mo_setting_is(control, setting, value) && !restarts_timer)
		return 0;
	if (mo_loop_allows(control->loop, change.live) == -EPERM)
		return -EPERM;
	if (mo_command_saves(mo_model(control), change.live) && !may_save)
		return -EPERM;
	return mo_loop_queue_setting(control->loop, setting, value);
}

/**
 * mo_setting_hold() - note that gpiolib has handed out a GPO's line, or has it back
 * @control: the display's
 * @setting: the GPO
 * @held: only MO_BY_GPIO may change it from now on
 *
 * Context: any
 */
void mo_setting_hold(struct mo_control *control, enum mo_setting setting, bool held)
{
	assign_bit(setting, &control->gpio_lines, held);
}
