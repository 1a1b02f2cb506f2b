// SPDX-License-Identifier: GPL-2.0
/*
 * When a UART is unbound, the serial core deletes its tty's device before it
 * hangs the tty up. That takes the display's sysfs directories along, and older
 * kernels then warn about each. So the display is moved out from under the tty
 * just before, as RFCOMM does for its children.
 */

#include <linux/device.h>
#include <linux/mutex.h>

#include "ldisc.h"
#include "version.h"

static LIST_HEAD(mo_watches);
static DEFINE_MUTEX(mo_watches_lock);
/* The class takes its own lock around mo_tty_removed(), so registering needs another. */
static DEFINE_MUTEX(mo_interface_lock);

static void mo_tty_removed(MO_CLASS_INTERFACE_ARGS)
{
	struct mo_parent_watch *watch;

	mutex_lock(&mo_watches_lock);
	list_for_each_entry(watch, &mo_watches, node)
		if (watch->display_dev->parent == dev)
			device_move(watch->display_dev, NULL, DPM_ORDER_NONE);
	mutex_unlock(&mo_watches_lock);
}

static struct class_interface mo_tty_interface = {
	.remove_dev = mo_tty_removed,
};

/* Watches the parent of @display_dev, if it has one, until mo_parent_watch_stop(). */
void mo_parent_watch_start(struct mo_parent_watch *watch, struct device *display_dev)
{
	INIT_LIST_HEAD(&watch->node);
	if (MO_SYSFS_TOLERATES_ORPHANS || !display_dev->parent)
		return;

	/* The tty class is not exported, and can only be had from one of its devices. */
	mutex_lock(&mo_interface_lock);
	if (!mo_tty_interface.class) {
		mo_tty_interface.class = display_dev->parent->class;
		if (class_interface_register(&mo_tty_interface))
			mo_tty_interface.class = NULL;
	}
	mutex_unlock(&mo_interface_lock);

	watch->display_dev = display_dev;
	mutex_lock(&mo_watches_lock);
	list_add(&watch->node, &mo_watches);
	mutex_unlock(&mo_watches_lock);
}

/* Must be called before the display is removed, and may be called again. */
void mo_parent_watch_stop(struct mo_parent_watch *watch)
{
	mutex_lock(&mo_watches_lock);
	list_del_init(&watch->node);
	mutex_unlock(&mo_watches_lock);
}

void mo_parent_watch_exit(void)
{
	if (mo_tty_interface.class)
		class_interface_unregister(&mo_tty_interface);
}
