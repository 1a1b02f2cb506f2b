// SPDX-License-Identifier: GPL-2.0
/*
 * The user's Remember, with which changes are saved as they are made.
 *
 * It is a flag in the driver. The display's own stays off, or it would also save
 * the modes that updates switch. A change is saved by its "set and save" command
 * if there is one, and else with the display's Remember on for that command alone.
 */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/user_namespace.h>

#include "private.h"

/**
 * mo_caller_may_save() - check for CAP_SYS_ADMIN where a "no" is not worth auditing
 *
 * Return: whether the current task has it.
 */
bool mo_caller_may_save(void)
{
	return ns_capable_noaudit(&init_user_ns, CAP_SYS_ADMIN);
}

bool mo_remember_applies(struct mo_control *control)
{
	return mo_loop_setting(control->loop, MO_REMEMBER) && mo_caller_may_save();
}

/*
 * Submits @request, and saves it if Remember applies: by the command @save, unless
 * that is MO_NO_COMMAND. Once the wear budget is spent, the change goes unsaved.
 */
int mo_submit_remembered(struct mo_control *control, struct mo_request *request,
			 enum mo_command save)
{
	struct mo_request saving = *request;
	int err;

	if (!mo_remember_applies(control))
		return mo_loop_submit(control->loop, request);

	if (save == MO_NO_COMMAND)
		saving.flags |= MO_SEND_REMEMBERED;
	else
		saving.command = save;
	err = mo_loop_submit(control->loop, &saving);
	if (err != -EDQUOT) {
		*request = saving;
		return err;
	}

	mo_loop_queue_setting(control->loop, MO_REMEMBER, 0);
	dev_warn(control->bus->display_dev,
		 "wear budget spent: Remember is off, changes are no longer saved\n");
	return mo_loop_submit(control->loop, request);
}
