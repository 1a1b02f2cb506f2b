// SPDX-License-Identifier: GPL-2.0
/* The attributes that every display has: what it is, how text is laid out, and its link. */

#include <linux/sysfs.h>

#include "sysfs.h"

static const char *const mo_link_names[] = {
	[MO_LINK_UNKNOWN] = "unknown",
	[MO_LINK_OK] = "ok",
	[MO_LINK_MUTE] = "mute",
	[MO_LINK_DOWN] = "down",
};

/**
 * struct mo_option_attribute - an attribute that is one of the engine's options
 * @attr: the attribute
 * @option: the option
 * @names: of its values; NULL for a boolean
 * @count: their number
 */
struct mo_option_attribute {
	struct device_attribute attr;
	enum mo_option option;
	const char *const *names;
	size_t count;
};

static ssize_t mo_option_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct mo_option_attribute *own = container_of(attr, typeof(*own), attr);
	unsigned int value = mo_option(&to_mo_display(dev)->control, own->option);

	if (own->names)
		return sysfs_emit(buf, "%s\n", own->names[value]);
	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t mo_option_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	const struct mo_option_attribute *own = container_of(attr, typeof(*own), attr);
	int value = own->names ? mo_parse_name(buf, own->names, own->count) : mo_parse_bool(buf);

	if (value < 0)
		return value;
	return mo_set_option(&to_mo_display(dev)->control, own->option, value) ?: count;
}

#define MO_OPTION_ATTR(_name, ...) \
	struct mo_option_attribute mo_attr_##_name = { \
		__ATTR(_name, 0644, mo_option_show, mo_option_store), __VA_ARGS__ \
	}

static MO_OPTION_ATTR(wrap, MO_OPTION_WRAP);
static MO_OPTION_ATTR(scroll, MO_OPTION_SCROLL);
static MO_OPTION_ATTR(encoding, MO_OPTION_ENCODING, mo_encoding_names, MO_ENCODING_COUNT);
static MO_OPTION_ATTR(rom, MO_OPTION_ROM, mo_rom_names, MO_ROM_COUNT);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_display *display = to_mo_display(dev);

	if (mo_display_wait_identified(display))
		return -EINTR;
	return sysfs_emit(buf, "%s\n", mo_display_model(display)->name);
}

static ssize_t model_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct mo_display *display = to_mo_display(dev);
	const struct mo_model *model;
	char word[MO_WORD_SIZE];

	model = mo_model_find(mo_parse_word(word, buf));
	if (!model || !mo_model_fits(model, display->bus_type))
		return -EINVAL;
	return mo_declare_model(display, model) ?: count;
}
static DEVICE_ATTR_RW(model);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_display *display = to_mo_display(dev);
	struct mo_size size;

	if (mo_display_wait_identified(display))
		return -EINTR;

	size = mo_loop_identity(display->loop).size;
	return sysfs_emit(buf, "%ux%u\n", size.cols, size.rows);
}

static ssize_t size_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	char word[MO_WORD_SIZE];
	char *cols = mo_parse_word(word, buf);
	char *rows = strchr(cols, 'x');
	struct mo_size size;

	if (!rows)
		return -EINVAL;
	*rows++ = '\0';
	if (kstrtou8(cols, 10, &size.cols) || kstrtou8(rows, 10, &size.rows))
		return -EINVAL;
	return mo_declare_size(to_mo_display(dev), size) ?: count;
}
static DEVICE_ATTR_RW(size);

static ssize_t firmware_version_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_display *display = to_mo_display(dev);
	int ret = mo_report_firmware(&display->control);

	mo_model_follow_firmware(display);
	if (ret == -ETIMEDOUT || ret == -EOPNOTSUPP)
		return -ENODATA;
	return ret < 0 ? ret : sysfs_emit(buf, "%x.%x\n", ret >> 4, ret & 0xf);
}

static ssize_t firmware_version_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	char word[MO_WORD_SIZE];
	const char *text = mo_parse_word(word, buf);
	int firmware = strcmp(text, "unknown") ? mo_firmware_parse(text) : 0;

	if (firmware < 0)
		return firmware;
	return mo_declare_firmware(to_mo_display(dev), firmware) ?: count;
}
static DEVICE_ATTR_RW(firmware_version);

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return mo_report_text(&to_mo_display(dev)->control, buf);
}
static DEVICE_ATTR_RO(text);

static struct mo_status mo_get_status(struct device *dev)
{
	return mo_loop_status(to_mo_display(dev)->loop);
}

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mo_link_names[mo_get_status(dev).link]);
}
static DEVICE_ATTR_RO(link);

static ssize_t bus_errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", mo_get_status(dev).errors);
}
static DEVICE_ATTR_RO(bus_errors);

static ssize_t bus_retries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", mo_get_status(dev).retries);
}
static DEVICE_ATTR_RO(bus_retries);

static ssize_t unanswered_queries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%lu\n", mo_get_status(dev).unanswered);
}
static DEVICE_ATTR_RO(unanswered_queries);

static struct attribute *mo_common_attrs[] = {
	&mo_attr_wrap.attr.attr,
	&mo_attr_scroll.attr.attr,
	&mo_attr_encoding.attr.attr,
	&mo_attr_rom.attr.attr,
	&dev_attr_model.attr,
	&dev_attr_size.attr,
	&dev_attr_firmware_version.attr,
	&dev_attr_text.attr,
	&dev_attr_link.attr,
	&dev_attr_bus_errors.attr,
	&dev_attr_bus_retries.attr,
	&dev_attr_unanswered_queries.attr,
	NULL
};

static const struct attribute_group mo_common_group = {
	.attrs = mo_common_attrs,
};

const struct attribute_group *mo_sysfs_groups[] = {
	&mo_common_group,
	&mo_backlight_group,
	&mo_settings_group,
	NULL
};
