// SPDX-License-Identifier: GPL-2.0
/* A change of model or size, and the devices and attributes that come and go with a model. */

#include <linux/capability.h>
#include <linux/device.h>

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
	int err;

	lockdep_assert_held(&display->model_lock);

	if (mo_control_is_closing(&display->control))
		return -ENODEV;
	if (identity->model != mo_display_model(display))
		return mo_change_model(display, identity);

	err = mo_identity_set(&display->control, identity);
	if (err)
		return err;
	kobject_uevent(&display->dev->kobj, KOBJ_CHANGE);
	return 0;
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

/* Declares @model if there is one, and else only @size. */
static int mo_declare(struct mo_display *display, const struct mo_model *model,
		      struct mo_size size)
{
	struct mo_identity identity;
	int err;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	err = mo_display_wait_identified(display);
	if (err)
		return err;
	if (mutex_lock_killable(&display->model_lock))
		return -EINTR;

	if (model) {
		identity = mo_declared_identity(model);
	} else {
		identity = mo_loop_identity(display->loop);
		identity.size = size;
		identity.size_known = true;
	}
	err = mo_change_identity(display, &identity);
	mutex_unlock(&display->model_lock);
	if (err)
		return err;
	return mo_loop_flush(display->loop);
}

int mo_declare_model(struct mo_display *display, const struct mo_model *model)
{
	return mo_declare(display, model, model->size);
}

int mo_declare_size(struct mo_display *display, struct mo_size size)
{
	if (!size.cols || size.cols > MOLCD_MAX_COLS || !size.rows || size.rows > MOLCD_MAX_ROWS)
		return -EINVAL;
	return mo_declare(display, NULL, size);
}
