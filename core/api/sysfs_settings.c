// SPDX-License-Identifier: GPL-2.0
/* The attributes that hold a setting of the display, where its model has that setting. */

#include <linux/sysfs.h>

#include "sysfs.h"

struct mo_setting_attribute {
	struct device_attribute attr;
	enum mo_setting setting;
};

#define to_setting(ptr)	(container_of(ptr, struct mo_setting_attribute, attr)->setting)

static ssize_t mo_setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_loop *loop = to_mo_display(dev)->loop;

	return sysfs_emit(buf, "%u\n", mo_loop_setting(loop, to_setting(attr)));
}

static ssize_t mo_setting_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	struct mo_display *display = to_mo_display(dev);
	enum mo_setting setting = to_setting(attr);
	u32 value;
	int err;

	err = mo_parse_number(buf, mo_setting_max(setting), &value);
	if (err)
		return err;

	if (setting == MO_DATA_LOCK)
		err = mo_data_lock_set(&display->control, value, false);
	else
		err = mo_setting_set(&display->control, setting, value, MO_BY_USER);
	mo_led_follow(display);
	mo_keypad_follow(display);
	return err ?: count;
}

#define MO_SETTING_ATTR(_name, _setting) \
	struct mo_setting_attribute mo_attr_##_name = { \
		__ATTR(_name, 0644, mo_setting_show, mo_setting_store), _setting \
	}

static MO_SETTING_ATTR(brightness, MO_BRIGHTNESS);
static MO_SETTING_ATTR(contrast, MO_CONTRAST);
static MO_SETTING_ATTR(backlight, MO_BACKLIGHT);
static MO_SETTING_ATTR(backlight_timeout, MO_TIMEOUT);
static MO_SETTING_ATTR(idle_timeout, MO_IDLE_TIMEOUT);
static MO_SETTING_ATTR(remember, MO_REMEMBER);
static MO_SETTING_ATTR(data_lock, MO_DATA_LOCK);
static MO_SETTING_ATTR(gpo1, MO_GPO1);
static MO_SETTING_ATTR(gpo2, MO_GPO1 + 1);
static MO_SETTING_ATTR(gpo3, MO_GPO1 + 2);
static MO_SETTING_ATTR(gpo4, MO_GPO1 + 3);
static MO_SETTING_ATTR(gpo5, MO_GPO1 + 4);
static MO_SETTING_ATTR(gpo6, MO_GPO1 + 5);
static MO_SETTING_ATTR(gpo7, MO_GPO1 + 6);

static ssize_t refresh_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_loop *loop = to_mo_display(dev)->loop;

	return sysfs_emit(buf, "%u\n", mo_loop_option(loop, MO_REFRESH_SECONDS));
}

static ssize_t refresh_interval_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	u32 seconds;
	int err = mo_parse_number(buf, MO_MAX_REFRESH_SECONDS, &seconds);

	if (err)
		return err;
	mo_loop_set_option(to_mo_display(dev)->loop, MO_REFRESH_SECONDS, seconds);
	return count;
}
static DEVICE_ATTR_RW(refresh_interval);

static ssize_t brightness_reversed_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	struct mo_loop *loop = to_mo_display(dev)->loop;

	return sysfs_emit(buf, "%u\n", mo_loop_option(loop, MO_BRIGHTNESS_REVERSED));
}

static ssize_t brightness_reversed_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct mo_loop *loop = to_mo_display(dev)->loop;
	int reversed = mo_parse_bool(buf);

	if (reversed < 0)
		return reversed;
	mo_loop_set_option(loop, MO_BRIGHTNESS_REVERSED, reversed);
	return mo_loop_flush(loop) ?: count;
}
static DEVICE_ATTR_RW(brightness_reversed);

static struct attribute *mo_backlight_attrs[] = {
	&mo_attr_backlight.attr.attr,
	NULL
};

const struct attribute_group mo_backlight_group = {
	.attrs = mo_backlight_attrs,
};

static struct attribute *mo_settings_attrs[] = {
	&mo_attr_brightness.attr.attr,
	&mo_attr_contrast.attr.attr,
	&mo_attr_backlight_timeout.attr.attr,
	&mo_attr_idle_timeout.attr.attr,
	&mo_attr_remember.attr.attr,
	&mo_attr_data_lock.attr.attr,
	&mo_attr_gpo1.attr.attr,
	&mo_attr_gpo2.attr.attr,
	&mo_attr_gpo3.attr.attr,
	&mo_attr_gpo4.attr.attr,
	&mo_attr_gpo5.attr.attr,
	&mo_attr_gpo6.attr.attr,
	&mo_attr_gpo7.attr.attr,
	&dev_attr_refresh_interval.attr,
	&dev_attr_brightness_reversed.attr,
	NULL
};

static umode_t mo_setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct mo_model *model = mo_display_model(to_mo_display(kobj_to_dev(kobj)));
	struct device_attribute *dev_attr = container_of(attr, struct device_attribute, attr);

	if (dev_attr == &dev_attr_refresh_interval)
		return mo_model_may_refresh(model) ? attr->mode : 0;
	if (dev_attr == &dev_attr_brightness_reversed)
		return mo_model_may_reverse(model) ? attr->mode : 0;
	return mo_setting_exists(model, to_setting(dev_attr)) ? attr->mode : 0;
}

const struct attribute_group mo_settings_group = {
	.attrs = mo_settings_attrs,
	.is_visible = mo_setting_is_visible,
};
