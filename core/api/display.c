// SPDX-License-Identifier: GPL-2.0
/* The memory of a display, which its open files keep after the transport has let go. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "display.h"

/* @model is NULL if it is to be detected. Returns an ERR_PTR() as mo_loop_create() does. */
struct mo_display *mo_display_create(struct mo_bus *bus, const struct mo_model *model,
				     u8 firmware, enum mo_rom rom,
				     struct workqueue_struct *workqueue)
{
	struct mo_identity identity = { &mo_generic_model, mo_generic_model.size };
	struct mo_display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	struct mo_loop *loop;

	if (!display)
		return ERR_PTR(-ENOMEM);

	if (model)
		identity = mo_declared_identity(mo_model_for_firmware(model, firmware));
	identity.firmware = firmware;
	loop = mo_control_init(&display->control, bus, &identity, rom, workqueue);
	if (IS_ERR(loop)) {
		kfree(display);
		return ERR_CAST(loop);
	}

	display->loop = loop;
	display->bus = bus;
	display->bus_type = bus->type;
	kref_init(&display->kref);
	mutex_init(&display->model_lock);
	init_completion(&display->identified);
	init_waitqueue_head(&display->wait);
	INIT_LIST_HEAD(&display->debugfs_node);
	return display;
}

static void mo_display_free(struct rcu_head *rcu)
{
	struct mo_display *display = container_of(rcu, struct mo_display, rcu);

	mo_control_destroy(&display->control);
	kfree(display);
}

static void mo_display_release(struct kref *kref)
{
	struct mo_display *display = container_of(kref, struct mo_display, kref);

	put_device(display->dev);
	call_rcu(&display->rcu, mo_display_free);
}

void mo_display_put(struct mo_display *display)
{
	kref_put(&display->kref, mo_display_release);
}

/* Waits for detection to end. Returns -EINTR if killed. */
int mo_display_wait_identified(struct mo_display *display)
{
	return wait_for_completion_killable(&display->identified) ? -EINTR : 0;
}
