// SPDX-License-Identifier: GPL-2.0
/* The loop's life, its status, and the identity that it takes the display to have. */

#include <linux/err.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

/* Returns -ENXIO if nothing acknowledges the address of an I2C display. */
static int mo_check_presence(struct mo_loop *loop)
{
	int err;

	if (!mo_is_i2c(loop) || mo_port_can_read(loop->port))
		return 0;

	/* A display that has nothing to say may refuse to be read. */
	err = mo_catch_up(loop, false);
	return err == -EIO ? -ENXIO : err;
}

static void mo_start_with_model(struct mo_loop *loop)
{
	mo_need_full_setup(loop);
	mo_port_powered_at(loop->port, loop->wanted.powered_at);
}

/**
 * mo_loop_create() - take charge of a display
 * @bus: the way to it; must last until mo_loop_sign_off() detaches it
 * @identity: what it is taken to be
 * @frame: the frame of a screen that nothing has been written to
 * @workqueue: for the worker
 *
 * Return: the loop, or an ERR_PTR() that is -ENXIO if the bus can tell that nothing is there.
 */
struct mo_loop *mo_loop_create(struct mo_bus *bus, const struct mo_identity *identity,
			       const struct mo_frame *frame, struct workqueue_struct *workqueue)
{
	struct mo_loop *loop = kzalloc(sizeof(*loop), GFP_KERNEL);
	int err;

	if (!loop)
		return ERR_PTR(-ENOMEM);
	loop->port = mo_port_create(bus, &loop->identity);
	if (!loop->port) {
		kfree(loop);
		return ERR_PTR(-ENOMEM);
	}

	loop->bus = bus;
	loop->identity = *identity;
	loop->workqueue = workqueue;
	mutex_init(&loop->lock);
	INIT_DELAYED_WORK(&loop->work, mo_work);
	INIT_DELAYED_WORK(&loop->light_work, mo_light_work);
	mo_wanted_init(loop, frame);
	mo_planner_forget(&loop->planner);

	mutex_lock(&loop->lock);
	mo_start_with_model(loop);
	err = mo_check_presence(loop);
	mutex_unlock(&loop->lock);
	if (!err)
		return loop;

	mo_loop_close(loop);
	mo_loop_sign_off(loop, true);
	mo_loop_destroy(loop);
	return ERR_PTR(err);
}

/**
 * mo_loop_close() - end the worker and all queries for good
 * @loop: the loop
 *
 * From now on only mo_loop_flush() and mo_loop_submit() send anything.
 */
void mo_loop_close(struct mo_loop *loop)
{
	lockdep_assert_not_held(&loop->lock);

	spin_lock_irq(&loop->wanted.lock);
	loop->wanted.closing = true;
	spin_unlock_irq(&loop->wanted.lock);
	mo_port_close(loop->port);

	/* Nothing would end a flash or light an idle display any more. */
	mo_reset_light(loop);
	cancel_delayed_work_sync(&loop->refresh_work);
	cancel_delayed_work_sync(&loop->light_work);
	cancel_delayed_work_sync(&loop->work);
}

/**
 * mo_loop_sign_off() - leave the display fit for its next user
 * @loop: a loop that has been closed
 * @detach: never touch the bus again
 */
void mo_loop_sign_off(struct mo_loop *loop, bool detach)
{
	mutex_lock(&loop->lock);
	if (loop->firmware && !mo_port_status(loop->port).failures)
		mo_loop_submit(loop, &(struct mo_request){ MO_CMD_FLOW_CONTROL_OFF });
	/* No worker is left to complete a command that a killed caller began. */
	mo_port_finish(loop->port);
	loop->detached = detach;
	mutex_unlock(&loop->lock);
}

/**
 * mo_loop_destroy() - free a loop
 * @loop: a loop that has been detached
 *
 * Context: any
 */
void mo_loop_destroy(struct mo_loop *loop)
{
	kfree(loop->port);
	kfree(loop);
}

/**
 * mo_loop_receive() - take a byte that a serial display has sent
 * @loop: the loop
 * @byte: the byte
 * @key: set to the scan code, if the byte is a key's
 *
 * Return: what the byte is. The loop has dealt with all but keys.
 */
enum mo_input mo_loop_receive(struct mo_loop *loop, u8 byte, unsigned int *key)
{
	return mo_port_receive(loop->port, byte, key);
}

/**
 * mo_loop_status() - tell how the display is doing, as far as is known without asking it
 * @loop: the loop
 *
 * Return: the status. Without the bus lock, its members need not agree with each other.
 */
struct mo_status mo_loop_status(struct mo_loop *loop)
{
	struct mo_port_status port = mo_port_status(loop->port);

	return (struct mo_status){
		.link = READ_ONCE(loop->link),
		.firmware = READ_ONCE(loop->firmware),
		.known = READ_ONCE(loop->wanted.known),
		.wear_budget = mo_wear_budget(loop),
		.nv_writes = READ_ONCE(loop->wear.writes),
		.bytes = port.bytes,
		.retries = port.retries,
		.errors = port.errors,
		.unanswered = READ_ONCE(loop->unanswered),
		.frames = READ_ONCE(loop->wanted.frames),
		.coalesced_frames = READ_ONCE(loop->coalesced_frames),
		.wakeups = READ_ONCE(loop->wakeups),
	};
}

/**
 * mo_loop_identity() - tell what the display is taken to be
 * @loop: the loop
 *
 * Return: the identity. It stays true for as long as the caller holds the bus lock.
 */
struct mo_identity mo_loop_identity(struct mo_loop *loop)
{
	struct mo_identity identity;
	unsigned long flags;

	spin_lock_irqsave(&loop->wanted.lock, flags);
	identity = loop->identity;
	spin_unlock_irqrestore(&loop->wanted.lock, flags);
	return identity;
}

/* What the new model could not turn off again is turned off here. */
static void mo_take_identity(struct mo_loop *loop, const struct mo_identity *identity)
{
	struct mo_wanted *wanted = &loop->wanted;

	spin_lock_irq(&wanted->lock);
	if (identity->model != loop->identity.model)
		wanted->options[MO_BRIGHTNESS_REVERSED] = false;
	loop->identity = *identity;
	if (!mo_setting_exists(identity->model, MO_REMEMBER))
		wanted->values[MO_REMEMBER] = 0;
	if (!mo_setting_exists(identity->model, MO_TIMEOUT))
		wanted->values[MO_TIMEOUT] = 0;
	if (!mo_setting_exists(identity->model, MO_IDLE_TIMEOUT))
		wanted->values[MO_IDLE_TIMEOUT] = 0;
	if (identity->model == &mo_generic_model)
		wanted->options[MO_REFRESH_SECONDS] = 0;
	mo_note_activity_locked(loop);
	spin_unlock_irq(&wanted->lock);
}

/**
 * mo_loop_set_identity() - take the display to be another model or size
 * @loop: the loop
 * @identity: the new one
 *
 * Return: 1 if the caller must set a frame for it before it releases the bus
 * lock, else 0; -EPERM if the display is locked, and so could not be redrawn; or
 * -EINVAL or -EDQUOT if it goes by a saved size, and this one cannot be saved.
 */
int mo_loop_set_identity(struct mo_loop *loop, const struct mo_identity *identity)
{
	bool new_size = memcmp(&identity->size, &loop->identity.size, sizeof(identity->size));
	bool new_model = identity->model != loop->identity.model;
	bool save_size = mo_model_has(identity->model, MO_CMD_SIZE) && identity->size_known &&
			 (new_size || !loop->identity.size_known);
	u8 args[] = { identity->size.cols, identity->size.rows };

	lockdep_assert_held(&loop->lock);

	if (mo_loop_setting(loop, MO_DATA_LOCK))
		return -EPERM;
	if (save_size && !mo_command_args_valid(identity->model, identity->size, MO_CMD_SIZE, args))
		return -EINVAL;
	if (save_size && !mo_wear_budget(loop))
		return -EDQUOT;

	mo_take_identity(loop, identity);
	if (new_model)
		mo_start_with_model(loop);
	if (save_size)
		mo_need_setup(loop, MO_HAS(SIZE));
	if (!new_model && !new_size && !save_size)
		return 0;
	mo_planner_forget(&loop->planner);
	return 1;
}
