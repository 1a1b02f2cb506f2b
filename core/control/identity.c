// SPDX-License-Identifier: GPL-2.0
/* Which model and size a display is taken to be, after detection or as declared. */

#include <linux/device.h>

#include "private.h"

static struct mo_identity mo_detect_locked(struct mo_control *control)
{
	struct mo_identity identity = mo_loop_identity(control->loop);
	const struct mo_bus *bus = control->bus;
	int firmware = 0, err;
	u8 type;

	err = mo_ask(control, MO_CMD_GET_TYPE, &type);
	if (!err)
		firmware = mo_loop_firmware(control->loop, true);
	if (bus->model_follows)
		return identity;
	if (err == -ETIMEDOUT)
		dev_info(bus->display_dev,
			 "no answer (mute, locked or at another baud rate); set the model\n");
	if (err)
		return identity;

	identity = mo_model_detect(type, max(firmware, 0), bus->usb_id);
	if (!mo_model_fits(identity.model, bus->type))
		identity.model = &mo_generic_model;
	if (identity.model == &mo_generic_model)
		dev_info(bus->display_dev,
			 "type 0x%02x does not tell the commands; set the model\n", type);
	return identity;
}

/**
 * mo_identity_detect() - ask the display what it is
 * @control: the display's
 *
 * Return: the identity that it should be given. That is the present one if it
 * does not say, or if its model is about to be declared.
 */
struct mo_identity mo_identity_detect(struct mo_control *control)
{
	struct mo_identity identity;

	if (mo_loop_lock(control->loop))
		return mo_loop_identity(control->loop);
	identity = mo_detect_locked(control);
	mo_loop_unlock(control->loop);
	return identity;
}

/**
 * mo_identity_may_change_model() - check this before the present model's devices are removed
 * @control: the display's
 *
 * Return: 0; -EBUSY while a GPO's line is held; or -EPERM under a data lock.
 */
int mo_identity_may_change_model(struct mo_control *control)
{
	if (READ_ONCE(control->gpio_lines))
		return -EBUSY;
	return mo_loop_setting(control->loop, MO_DATA_LOCK) ? -EPERM : 0;
}

static int mo_identity_set_locked(struct mo_control *control, const struct mo_identity *identity)
{
	int ret = mo_loop_set_identity(control->loop, identity);

	if (ret <= 0)
		return ret;
	mo_engine_set_identity(control->engine, identity);
	mo_show_frame(control, NULL);
	return 0;
}

/**
 * mo_identity_set() - take the display to be another model or size
 * @control: the display's
 * @identity: the new one
 *
 * Return: 0, or an error of mo_loop_set_identity().
 */
int mo_identity_set(struct mo_control *control, const struct mo_identity *identity)
{
	int err;

	err = mo_screen_lock(control);
	if (err)
		return err;

	err = mo_loop_lock(control->loop);
	if (!err) {
		err = mo_identity_set_locked(control, identity);
		mo_loop_unlock(control->loop);
	}
	mutex_unlock(&control->screen_lock);
	return err;
}
