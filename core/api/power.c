// SPDX-License-Identifier: GPL-2.0
/*
 * Boot, suspend and shutdown. Notifiers serve every transport alike: a line
 * discipline has no device callbacks, and they run while the bus still works.
 */

#include <linux/moduleparam.h>
#include <linux/reboot.h>
#include <linux/suspend.h>
#include <linux/utsname.h>

#include "display.h"

#define MO_HIDE_CURSORS		"\033[Lc\033[Lb"
#define MO_LIGHT_ON		"\033[L+"

static bool messages;
module_param(messages, bool, 0644);
MODULE_PARM_DESC(messages, "Show charlcd's boot, halt and unload messages (default no)");

void mo_power_greet(struct mo_display *display)
{
	char text[sizeof("Linux-\n") + __NEW_UTS_LEN];

	if (!READ_ONCE(messages))
		return;

	snprintf(text, sizeof(text), "Linux-%s\n", init_utsname()->release);
	mo_announce(&display->control, text, true);
}

static int mo_reboot_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	struct mo_display *display = container_of(block, struct mo_display, reboot_notifier);
	const char *text;

	if (event == SYS_HALT)
		text = "\fSystem Halted." MO_HIDE_CURSORS MO_LIGHT_ON;
	else if (event == SYS_POWER_OFF)
		text = "\fPower off." MO_HIDE_CURSORS MO_LIGHT_ON;
	else
		text = "\fReloading\nSystem..." MO_HIDE_CURSORS MO_LIGHT_ON;

	if (READ_ONCE(messages))
		mo_announce(&display->control, text, false);
	/*
	 * The bus is about to be shut down, so nothing may start on it unasked.
	 * The drivers that hold GPOs have yet to put those in their last state.
	 */
	mo_control_close(&display->control);
	mo_loop_flush(display->loop);
	mo_loop_sign_off(display->loop, false);
	return NOTIFY_DONE;
}

/* Between the two notifications, the workqueue is frozen. */
static int mo_pm_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	struct mo_display *display = container_of(block, struct mo_display, pm_notifier);

	switch (event) {
	case PM_SUSPEND_PREPARE:
	case PM_HIBERNATION_PREPARE:
		mo_loop_flush(display->loop);
		break;
	case PM_POST_SUSPEND:
	case PM_POST_HIBERNATION:
	case PM_POST_RESTORE:
		mo_loop_restore(display->loop, MO_RESTORE_POWER_UP, false);
		break;
	}
	return NOTIFY_DONE;
}

int mo_power_add(struct mo_display *display)
{
	int err;

	display->reboot_notifier.notifier_call = mo_reboot_notify;
	display->pm_notifier.notifier_call = mo_pm_notify;

	err = register_reboot_notifier(&display->reboot_notifier);
	if (err)
		return err;
	err = register_pm_notifier(&display->pm_notifier);
	if (err)
		unregister_reboot_notifier(&display->reboot_notifier);
	return err;
}

void mo_power_remove(struct mo_display *display)
{
	unregister_pm_notifier(&display->pm_notifier);
	unregister_reboot_notifier(&display->reboot_notifier);
	/* A line discipline ends with the program that holds it, whose last words should stay. */
	if (READ_ONCE(messages) && display->bus_type != MOLCD_BUS_TTY)
		mo_announce(&display->control, "\fLCD driver unloaded." MO_HIDE_CURSORS, false);
}
