// SPDX-License-Identifier: GPL-2.0
/* Which model, firmware and size a display is taken to have, after detection or as declared. */

#include <linux/device.h>
#include <linux/string.h>

#include "private.h"

/* Opening its port resets an Arduino, which is then deaf for a while. A query takes 0.6 s. */
#define MO_SKETCH_QUERIES	4

/* Asks for the module type. With @patience, it is asked for until a sketch would have started. */
static int mo_ask_type(struct mo_control *control, u8 *type, bool patience)
{
	unsigned int more = patience && mo_may_be_sketch(control->bus->usb_id) ?
			    MO_SKETCH_QUERIES : 0;
	int err;

	do
		err = mo_ask(control, MO_CMD_GET_TYPE, type);
	while (err == -ETIMEDOUT && more--);
	return err;
}

static struct mo_identity mo_detect_locked(struct mo_control *control)
{
	struct mo_identity identity = mo_loop_identity(control->loop);
	const struct mo_bus *bus = control->bus;
	int firmware, err;
	u8 type;

	err = mo_ask_type(control, &type, !bus->model_follows);
	if (err == -ETIMEDOUT && !bus->model_follows)
		dev_info(bus->display_dev,
			 "no answer (mute, locked or at another baud rate); set the model\n");
	if (err)
		return identity;

	firmware = mo_loop_firmware(control->loop, true);
	if (!bus->model_follows)
		identity = mo_model_detect(type, max(firmware, 0), bus->usb_id);
	identity.type = type;
	if (!mo_model_fits(identity.model, bus->type))
		identity.model = &mo_generic_model;
	if (identity.model == &mo_generic_model && !bus->model_follows)
		dev_info(bus->display_dev,
			 "type 0x%02x does not tell the commands; set the model\n", type);
	return identity;
}

/**
 * mo_identity_detect() - ask the display what it is
 * @control: the display's
 *
 * Return: the identity that it should be given. That has the present model if it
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

/* Detection does not wait for a model that follows, since most are no sketch. This one may be. */
static void mo_wait_for_sketch(struct mo_control *control, struct mo_identity *identity)
{
	u8 type;

	if (control->bus->model_follows && !mo_loop_identity(control->loop).declared &&
	    !identity->type && identity->model->family->quirks & MO_IMITATED &&
	    !mo_ask_type(control, &type, true))
		identity->type = type;
}

/**
 * mo_identity_complete() - add to a declaration what the display itself can tell
 * @control: the display's
 * @identity: as declared; gets the generation of its model that fits the firmware
 * @ask_again: ask for the version even if the display has stayed silent before
 *
 * Return: 0, or -EPROTOTYPE if the model's glyph banks would drive this display's fans.
 */
int mo_identity_complete(struct mo_control *control, struct mo_identity *identity, bool ask_again)
{
	int err, told = 0;

	err = mo_loop_lock(control->loop);
	if (err)
		return err;
	mo_wait_for_sketch(control, identity);
	if (mo_model_has_generations(identity->model))
		told = mo_loop_firmware(control->loop, ask_again);
	mo_loop_unlock(control->loop);
	if (told == -EINTR)
		return told;

	identity->model = mo_model_for_firmware(identity->model,
						told > 0 ? told : identity->firmware);
	if (mo_model_has(identity->model, MO_CMD_LOAD_BANK) && mo_type_has_fans(identity->type))
		return -EPROTOTYPE;
	return 0;
}

/**
 * mo_identity_is_outdated() - tell whether a late answer has shown another generation
 * @control: the display's
 *
 * Context: any
 * Return: whether mo_identity_complete() would change the present identity.
 */
bool mo_identity_is_outdated(struct mo_control *control)
{
	u8 told = mo_loop_status(control->loop).firmware;
	const struct mo_model *model = mo_model(control);

	return told && mo_model_for_firmware(model, told) != model;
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
	struct mo_identity before = mo_loop_identity(control->loop);
	bool reversed = mo_loop_option(control->loop, MO_BRIGHTNESS_REVERSED);
	int ret = mo_loop_set_identity(control->loop, identity);

	if (ret <= 0)
		return ret;
	/* Another generation of the same model still has the same glass. */
	if (reversed && identity->model != before.model &&
	    !strcmp(identity->model->name, before.model->name))
		mo_loop_set_option(control->loop, MO_BRIGHTNESS_REVERSED, true);
	if (mo_size_needs_power_cycle(identity->model, identity->size))
		dev_notice(control->bus->display_dev,
			   "if rows 3 and 4 show on row 2, cycle the display's power once\n");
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
