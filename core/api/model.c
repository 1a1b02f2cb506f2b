// SPDX-License-Identifier: GPL-2.0
/* A change of model, firmware or size, and the devices and attributes that come and go with it. */

#include <linux/capability.h>
#include <linux/device.h>
#include <linux/string.h>

#include "display.h"
#include "sysfs.h"

static int mo_add_devices_locked(struct mo_display *display)
{
	int err;

	err = mo_gpio_add(display);
	if (err)
		return err;
	err = mo_led_add(display);
	if (err)
		return err;
	return mo_keypad_add(display);
}

static void mo_remove_devices_locked(struct mo_display *display)
{
	mo_keypad_remove(display);
	mo_led_remove(display);
	mo_gpio_remove(display);
}

/* After an error, mo_model_devices_remove() removes those that were added. */
int mo_model_devices_add(struct mo_display *display)
{
	int err;

	mutex_lock(&display->model_lock);
	err = mo_add_devices_locked(display);
	mutex_unlock(&display->model_lock);
	return err;
}

void mo_model_devices_remove(struct mo_display *display)
{
	mutex_lock(&display->model_lock);
	mo_remove_devices_locked(display);
	mutex_unlock(&display->model_lock);
}

static int mo_change_model(struct mo_display *display, const struct mo_identity *identity)
{
	struct kobject *kobj = &display->dev->kobj;
	int err, add_err;

	err = mo_identity_may_change_model(&display->control);
	if (err)
		return err;

	mo_remove_devices_locked(display);
	err = mo_identity_set(&display->control, identity);

	/* If the change has failed, this brings back the devices of the old model. */
	add_err = sysfs_update_group(kobj, &mo_settings_group);
	if (!add_err)
		add_err = mo_add_devices_locked(display);
	kobject_uevent(kobj, KOBJ_CHANGE);
	return err ?: add_err;
}

static int mo_change_identity(struct mo_display *display, const struct mo_identity *identity)
{
	const struct mo_model *before = mo_display_model(display);
	int err;

	lockdep_assert_held(&display->model_lock);

	if (mo_control_is_closing(&display->control))
		return -ENODEV;
	if (strcmp(identity->model->name, before->name))
		return mo_change_model(display, identity);

	err = mo_identity_set(&display->control, identity);
	if (err)
		return err;
	/* The generations of a model have the same devices, which may be in use. */
	if (identity->model != before)
		err = sysfs_update_group(&display->dev->kobj, &mo_settings_group);
	kobject_uevent(&display->dev->kobj, KOBJ_CHANGE);
	return err;
}

void mo_model_detect_and_set(struct mo_display *display)
{
	struct mo_identity identity = mo_identity_detect(&display->control);
	int err;

	mutex_lock(&display->model_lock);
	err = mo_change_identity(display, &identity);
	mutex_unlock(&display->model_lock);
	if (err && err != -ENODEV)
		dev_err(display->dev, "cannot set up as %s: %pe\n", identity.model->name,
			ERR_PTR(err));
}

/* Learns the generation of a display that has been declared, and is not yet registered. */
int mo_model_choose_generation(struct mo_display *display)
{
	struct mo_identity identity = mo_loop_identity(display->loop);

	return mo_identity_complete(&display->control, &identity, false) ?:
	       mo_identity_set(&display->control, &identity);
}

/* Call this after whatever may have asked for the version. Returns whether that changed a thing. */
bool mo_model_follow_firmware(struct mo_display *display)
{
	struct mo_identity identity;
	int err;

	if (!mo_identity_is_outdated(&display->control) ||
	    mutex_lock_killable(&display->model_lock))
		return false;

	identity = mo_loop_identity(display->loop);
	err = mo_identity_complete(&display->control, &identity, false) ?:
	      mo_change_identity(display, &identity);
	mutex_unlock(&display->model_lock);
	return !err;
}

/* Gives the present identity, and returns with the model lock held unless it fails. */
static int mo_begin_declaration(struct mo_display *display, struct mo_identity *identity)
{
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	err = mo_display_wait_identified(display);
	if (err)
		return err;
	if (mutex_lock_killable(&display->model_lock))
		return -EINTR;

	*identity = mo_loop_identity(display->loop);
	return 0;
}

static int mo_end_declaration(struct mo_display *display, struct mo_identity *identity,
			      bool ask_again)
{
	int err = mo_identity_complete(&display->control, identity, ask_again) ?:
		  mo_change_identity(display, identity);

	mutex_unlock(&display->model_lock);
	return err ?: mo_loop_flush(display->loop);
}

int mo_declare_model(struct mo_display *display, const struct mo_model *model)
{
	struct mo_identity before, identity = mo_declared_identity(model);
	int err;

	err = mo_begin_declaration(display, &before);
	if (err)
		return err;
	identity.firmware = before.firmware;
	identity.type = before.type;
	return mo_end_declaration(display, &identity, false);
}

int mo_declare_size(struct mo_display *display, struct mo_size size)
{
	struct mo_identity identity;
	int err;

	if (!size.cols || size.cols > MOLCD_MAX_COLS || !size.rows || size.rows > MOLCD_MAX_ROWS)
		return -EINVAL;

	err = mo_begin_declaration(display, &identity);
	if (err)
		return err;
	identity.size = size;
	identity.size_known = true;
	return mo_end_declaration(display, &identity, false);
}

/* A @firmware of 0 takes the declaration back. */
int mo_declare_firmware(struct mo_display *display, u8 firmware)
{
	struct mo_identity identity;
	int err;

	err = mo_begin_declaration(display, &identity);
	if (err)
		return err;
	identity.firmware = firmware;
	return mo_end_declaration(display, &identity, true);
}
