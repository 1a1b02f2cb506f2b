// SPDX-License-Identifier: GPL-2.0
/* Which model and size a display is taken to be: at first, after detection, or as declared. */

#include <linux/device.h>
#include <linux/err.h>

#include "control.h"

static void mo_start_with_model(struct mo_control *control)
{
	mo_loop_need_full_setup(control->loop);
	mo_port_powered_at(control->port, control->attached_at);
}

void mo_control_init(struct mo_control *control, struct mo_loop *loop, enum mo_rom rom)
{
	control->loop = loop;
	control->port = loop->port;
	control->attached_at = ktime_get();
	control->rom = rom;
	mutex_init(&control->screen_lock);
	INIT_LIST_HEAD(&control->overlays);
	mo_screen_init(&control->screen, control->port->identity.size);
	mo_frame_render(&loop->wanted.frame, &control->screen, rom, true);

	mutex_lock(&control->port->lock);
	mo_start_with_model(control);
	mutex_unlock(&control->port->lock);
}

/* Ends drawing, queries and the worker for good. Only mo_loop_flush() sends what is left. */
void mo_control_close(struct mo_control *control)
{
	mo_loop_close(control->loop);

	/* A write that has been accepted may be about to start a flash. */
	mutex_lock(&control->screen_lock);
	mutex_unlock(&control->screen_lock);

	mo_loop_stop(control->loop);
}

/* Asks the display what it is. If it does not say, the present identity is returned. */
struct mo_identity mo_identity_detect(struct mo_control *control)
{
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	struct mo_identity identity = port->identity;
	u8 type;
	int err;

	if (mo_port_lock(port))
		return identity;

	err = mo_loop_query(loop, MO_CMD_GET_TYPE, &type);
	if (!err) {
		/* A display that answers is inside no other command. */
		loop->synchronised = true;
		mo_loop_query_firmware(loop);
		identity = mo_model_detect(type, loop->firmware, port->bus->usb_id);
	}
	if (err == -ETIMEDOUT)
		loop->firmware_asked = true;
	mo_port_unlock(port);

	if (!mo_model_fits(identity.model, port->bus_type))
		identity.model = &mo_generic_model;
	if (err == -ETIMEDOUT)
		dev_info(port->dev,
			 "no answer (mute, locked or at another baud rate); set the model\n");
	else if (!err && identity.model == &mo_generic_model)
		dev_info(port->dev, "type 0x%02x does not tell the commands; set the model\n",
			 type);
	return identity;
}

/* To be asked before the devices of the present model are removed. */
int mo_identity_may_change_model(struct mo_control *control)
{
	if (READ_ONCE(control->gpio_lines))
		return -EBUSY;
	if (mo_loop_setting(control->loop, MO_DATA_LOCK))
		return -EPERM;
	return 0;
}

/* Whether @identity gives a new size to a display that goes by the size that it has saved. */
static bool mo_must_save_size(const struct mo_identity *old, const struct mo_identity *identity)
{
	if (!mo_model_has(identity->model, MO_CMD_SIZE) || !identity->size_known)
		return false;
	return !old->size_known || memcmp(&identity->size, &old->size, sizeof(old->size));
}

static int mo_check_size_can_be_saved(struct mo_control *control,
				      const struct mo_identity *identity)
{
	u8 args[] = { identity->size.cols, identity->size.rows };

	if (!mo_command_args_valid(identity->model, identity->size, MO_CMD_SIZE, args))
		return -EINVAL;
	return mo_wear_budget(&control->loop->wear) ? 0 : -EDQUOT;
}

static int mo_identity_set_locked(struct mo_control *control, const struct mo_identity *identity)
{
	const struct mo_identity *old = &control->port->identity;
	bool new_size = memcmp(&identity->size, &old->size, sizeof(old->size));
	bool save_size = mo_must_save_size(old, identity);
	bool new_model = identity->model != old->model;
	int err;

	/* A locked display could not be redrawn. */
	if (mo_loop_setting(control->loop, MO_DATA_LOCK))
		return -EPERM;
	if (save_size) {
		err = mo_check_size_can_be_saved(control, identity);
		if (err)
			return err;
	}

	mo_loop_set_identity(control->loop, identity);
	if (new_model)
		mo_start_with_model(control);
	if (save_size)
		mo_loop_need_setup(control->loop, MO_HAS(SIZE));
	if (new_model || new_size || save_size) {
		mo_planner_forget(&control->loop->planner);
		mo_edit_follow_identity(control);
	}
	return 0;
}

int mo_identity_set(struct mo_control *control, const struct mo_identity *identity)
{
	int err;

	err = PTR_ERR_OR_ZERO(mo_edit_begin(control));
	if (err)
		return err;

	err = mo_port_lock(control->port);
	if (!err) {
		err = mo_identity_set_locked(control, identity);
		mo_port_unlock(control->port);
	}
	mo_screen_unlock(control);
	return err;
}
