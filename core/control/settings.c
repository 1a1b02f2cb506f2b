// SPDX-License-Identifier: GPL-2.0
/*
 * Changes of brightness, contrast, backlight and outputs, and whether they are saved.
 *
 * The user's Remember is a flag in the driver. The display's own stays off, or
 * it would also save the modes that updates switch. A change is saved by its
 * "set and save" command if there is one, and else with the display's Remember
 * on for that command alone.
 */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/user_namespace.h>

#include "control.h"

/* For where the answer only decides whether to save, so that a "no" is not worth auditing. */
bool mo_caller_may_save(void)
{
	return ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN);
}

static bool mo_remember_applies(struct mo_control *control)
{
	return mo_loop_setting(control->loop, MO_REMEMBER) && mo_caller_may_save();
}

/* Returns the writes that it takes to save one command through the display's Remember. */
unsigned int mo_remember_cost(struct mo_control *control)
{
	lockdep_assert_held(&control->port->lock);

	return mo_port_saves(control->port, MO_CMD_REMEMBER) ? 3 : 1;
}

/* Returns whether Remember saves the caller's change. If so, @writes have been spent on it. */
bool mo_remember_pay(struct mo_control *control, unsigned int writes)
{
	lockdep_assert_held(&control->port->lock);

	if (!mo_remember_applies(control))
		return false;
	if (!mo_wear_spend(&control->loop->wear, writes))
		return true;

	mo_loop_record_setting(control->loop, MO_REMEMBER, 0);
	dev_warn(control->port->dev,
		 "wear budget spent: Remember is off, changes are no longer saved\n");
	return false;
}

static int mo_remember_set_locked(struct mo_loop *loop, bool on)
{
	if (on) {
		int err = mo_loop_check(loop, MO_CMD_REMEMBER);

		if (err)
			return err;
		if (!mo_wear_budget(&loop->wear))
			return -EDQUOT;
	}
	mo_loop_record_setting(loop, MO_REMEMBER, on);
	return 0;
}

int mo_remember_set(struct mo_control *control, bool on)
{
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_remember_set_locked(control->loop, on);
	mo_port_unlock(control->port);
	return err;
}

static bool mo_setting_is(struct mo_loop *loop, enum mo_setting setting, u32 value)
{
	return mo_loop_setting_known(loop, setting) && mo_loop_setting(loop, setting) == value;
}

static int mo_setting_check(struct mo_control *control, enum mo_setting setting,
			    const struct mo_change *change, enum mo_origin origin)
{
	bool saves = origin == MO_BY_SAVE || (origin == MO_BY_USER && mo_remember_applies(control));

	if (!mo_setting_exists(control->port->identity.model, setting))
		return -EOPNOTSUPP;
	if (origin == MO_BY_SAVE && change->save == MO_NO_COMMAND)
		return -EOPNOTSUPP;
	if (origin != MO_BY_GPIO && test_bit(setting, &control->gpio_lines))
		return -EBUSY;
	if (mo_port_saves(control->port, change->live) && !capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (saves && mo_loop_lock_forbids(control->loop, MO_CMD_REMEMBER))
		return -EPERM;
	return mo_loop_check(control->loop, change->live);
}

/* Returns the writes that have been spent on @change, which is 0 if it is not to be saved. */
static int mo_setting_pay(struct mo_control *control, const struct mo_change *change,
			  enum mo_origin origin)
{
	unsigned int writes = change->save == MO_NO_COMMAND ? mo_remember_cost(control) : 1;

	if (origin == MO_BY_SAVE || mo_port_saves(control->port, change->live))
		return mo_wear_spend(&control->loop->wear, 1) ? -EDQUOT : 1;
	if (origin == MO_BY_USER && mo_remember_pay(control, writes))
		return writes;
	return 0;
}

static void mo_add_saved_setting(struct mo_port *port, enum mo_setting setting,
				 const struct mo_change *change)
{
	if (change->save == MO_NO_COMMAND) {
		mo_port_add_remembered(port, change->live, change->args);
		return;
	}
	/* The command that saves a GPO's start-up state does not switch the GPO. */
	if (mo_setting_is_gpo(setting))
		mo_port_add(port, change->live, change->args);
	mo_port_add(port, change->save, change->args);
}

static int mo_setting_set_locked(struct mo_control *control, enum mo_setting setting, u32 value,
				 enum mo_origin origin)
{
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	struct mo_change change = mo_loop_change_for(loop, setting, value);
	bool always_saved = mo_port_saves(port, change.live);
	int writes, err;

	err = mo_setting_check(control, setting, &change, origin);
	if (err)
		return err;
	if (always_saved && mo_setting_is(loop, setting, value))
		return 0;
	err = mo_loop_catch_up(loop);
	if (err)
		return err;
	writes = mo_setting_pay(control, &change, origin);
	if (writes < 0)
		return writes;

	mo_port_new_packet(port);
	if (writes && !always_saved)
		mo_add_saved_setting(port, setting, &change);
	else
		mo_port_add(port, change.live, change.args);
	mo_loop_add_corrections(loop, setting, &change);
	err = mo_loop_send_packet(loop, writes);
	if (mo_port_packet_begun(port))
		mo_loop_record_setting(loop, setting, value);
	return err;
}

/* Returns once the change has left. Remember and the data lock have functions of their own. */
int mo_setting_set(struct mo_control *control, enum mo_setting setting, u32 value,
		   enum mo_origin origin)
{
	int err;

	if (value > mo_setting_max(setting))
		return -EINVAL;

	err = mo_port_lock(control->port);
	if (err)
		return err;
	err = mo_setting_set_locked(control, setting, value, origin);
	mo_port_unlock(control->port);
	return err;
}

/* Leaves a change to the worker. One that the display always saves needs @may_save. */
int mo_setting_queue(struct mo_control *control, enum mo_setting setting, u32 value,
		     bool may_save)
{
	struct mo_loop *loop = control->loop;
	struct mo_change change = mo_loop_change_for(loop, setting, value);
	bool restarts_timer = setting == MO_BACKLIGHT && value && change.args[0];

	if (mo_setting_is(loop, setting, value) && !restarts_timer)
		return 0;
	if (mo_loop_lock_forbids(loop, change.live))
		return -EPERM;
	if (mo_port_saves(control->port, change.live)) {
		if (!may_save)
			return -EPERM;
		if (mo_wear_spend(&loop->wear, 1))
			return -EDQUOT;
	}

	mo_loop_queue_setting(loop, setting, value);
	return 0;
}
