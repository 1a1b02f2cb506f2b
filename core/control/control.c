// SPDX-License-Identifier: GPL-2.0
/* The life of the layers from here down, and the user's request to start them afresh. */

#include <linux/err.h>
#include <linux/slab.h>

#include "private.h"

/**
 * mo_control_init() - make the screen and the loop of a display
 * @control: zeroed
 * @bus: the way to the display
 * @identity: what it is taken to be
 * @rom: its character ROM
 * @workqueue: for the loop's worker
 *
 * Return: the loop, which lasts until mo_control_destroy(); or an ERR_PTR(), as
 * from mo_loop_create().
 */
struct mo_loop *mo_control_init(struct mo_control *control, struct mo_bus *bus,
				const struct mo_identity *identity, enum mo_rom rom,
				struct workqueue_struct *workqueue)
{
	control->bus = bus;
	control->bus_type = bus->type;
	mutex_init(&control->screen_lock);
	control->routing = mo_routing_create();
	control->engine = mo_engine_create(identity, rom);
	if (control->routing && control->engine)
		control->loop = mo_loop_create(bus, identity, mo_engine_frame(control->engine),
					       workqueue);
	else
		control->loop = ERR_PTR(-ENOMEM);

	if (IS_ERR(control->loop)) {
		mo_engine_destroy(control->engine);
		kfree(control->routing);
	}
	return control->loop;
}

/**
 * mo_control_close() - end drawing, queries and the worker for good
 * @control: the display's
 *
 * Only mo_loop_flush() sends what is left.
 */
void mo_control_close(struct mo_control *control)
{
	WRITE_ONCE(control->closing, true);
	mo_loop_close(control->loop);

	/* A write that has been accepted must reach the loop before the last flush. */
	mutex_lock(&control->screen_lock);
	mutex_unlock(&control->screen_lock);
}

/**
 * mo_control_destroy() - free the screen and the loop
 * @control: of a display that has been detached, and has no writers
 *
 * Context: any
 */
void mo_control_destroy(struct mo_control *control)
{
	mo_loop_destroy(control->loop);
	mo_engine_destroy(control->engine);
	kfree(control->routing);
}

/**
 * mo_reset() - bring back a display that has lost its power or shows garbage
 * @control: the display's
 *
 * Return: 0 once the screen, the glyphs and the known settings have been sent
 * again; or -EPERM if the data lock forbids that.
 */
int mo_reset(struct mo_control *control)
{
	int err;

	err = mo_draw(control, MOLCD_RESET, NULL);
	if (err)
		return err;

	WRITE_ONCE(control->firmware_tried, false);
	/* Where turning Remember off is itself saved, only the privileged may do it. */
	mo_loop_restore(control->loop, MO_RESTORE_RESET, mo_caller_may_save());
	return mo_loop_flush(control->loop);
}
