// SPDX-License-Identifier: GPL-2.0
/* The memory of a display, which its open files keep after the transport has let go. */

#include <linux/device.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "display.h"

/* @model is NULL if it is to be detected. */
struct mo_display *mo_display_create(struct mo_bus *bus, const struct mo_model *model,
				     enum mo_rom rom, struct workqueue_struct *workqueue)
{
	struct mo_identity identity = { &mo_generic_model, mo_generic_model.size };
	struct mo_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return NULL;

	if (model)
		identity = mo_declared_identity(model);
	mo_port_init(&display->port, bus, &identity);
	mo_loop_init(&display->loop, &display->port, workqueue);
	mo_control_init(&display->control, &display->loop, rom);

	kref_init(&display->kref);
	mutex_init(&display->model_lock);
	init_completion(&display->identified);
	init_waitqueue_head(&display->hangup);
	INIT_LIST_HEAD(&display->debugfs_node);
	return display;
}

static void mo_display_free(struct kref *kref)
{
	struct mo_display *display = container_of(kref, struct mo_display, kref);

	put_device(display->port.dev);
	kfree_rcu(display, rcu);
}

void mo_display_put(struct mo_display *display)
{
	kref_put(&display->kref, mo_display_free);
}

/* Waits for detection to end. Returns -EINTR if killed. */
int mo_display_wait_identified(struct mo_display *display)
{
	return wait_for_completion_killable(&display->identified) ? -EINTR : 0;
}
