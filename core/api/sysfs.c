// SPDX-License-Identifier: GPL-2.0
/* The attributes that every display has: what it is, and how text is laid out on it. */

#include <linux/sysfs.h>

#include "sysfs.h"

const char *const mo_rom_names[MO_ROM_COUNT] = {
	[MO_ROM_UNKNOWN] = "unknown",
	[MO_ROM_A00] = "a00",
	[MO_ROM_A02] = "a02",
	[MO_ROM_ST7066_0B] = "st7066-0b",
};

static const char *const mo_encoding_names[] = {
	[MO_ENCODING_UTF8] = "utf-8",
	[MO_ENCODING_LATIN1] = "latin-1",
	[MO_ENCODING_RAW] = "raw",
	[MO_ENCODING_WINDOWS_1252] = "windows-1252",
};

enum mo_text_option {
	MO_OPTION_WRAP,
	MO_OPTION_SCROLL,
	MO_OPTION_ENCODING,
	MO_OPTION_ROM,
};

/* @value is the result of parsing, and so may be an error. */
static int mo_set_option(struct device *dev, enum mo_text_option option, int value)
{
	struct mo_control *control = &to_mo_display(dev)->control;
	struct mo_draft *draft;

	if (value < 0)
		return value;
	draft = mo_edit_begin(control);
	if (IS_ERR(draft))
		return PTR_ERR(draft);

	switch (option) {
	case MO_OPTION_WRAP:
		draft->screen.wrap = value;
		break;
	case MO_OPTION_SCROLL:
		/* A scroll that was waiting becomes a return to the top. */
		if (draft->screen.scroll && !value)
			draft->screen.y %= draft->screen.size.rows;
		draft->screen.scroll = value;
		break;
	case MO_OPTION_ENCODING:
		draft->screen.encoding = value;
		break;
	case MO_OPTION_ROM:
		draft->rom = value;
		break;
	}
	return mo_edit_end(control, 0);
}

static ssize_t wrap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_mo_display(dev)->control.screen.wrap);
}

static ssize_t wrap_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	return mo_set_option(dev, MO_OPTION_WRAP, mo_parse_bool(buf)) ?: count;
}
static DEVICE_ATTR_RW(wrap);

static ssize_t scroll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_mo_display(dev)->control.screen.scroll);
}

static ssize_t scroll_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return mo_set_option(dev, MO_OPTION_SCROLL, mo_parse_bool(buf)) ?: count;
}
static DEVICE_ATTR_RW(scroll);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	enum mo_encoding encoding = to_mo_display(dev)->control.screen.encoding;

	return sysfs_emit(buf, "%s\n", mo_encoding_names[encoding]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	int encoding = mo_parse_name(buf, mo_encoding_names, ARRAY_SIZE(mo_encoding_names));

	return mo_set_option(dev, MO_OPTION_ENCODING, encoding) ?: count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", mo_rom_names[to_mo_display(dev)->control.rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	int rom = mo_parse_name(buf, mo_rom_names, ARRAY_SIZE(mo_rom_names));

	return mo_set_option(dev, MO_OPTION_ROM, rom) ?: count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct mo_display *display = to_mo_display(dev);

	if (mo_display_wait_identified(display))
		return -EINTR;
	return sysfs_emit(buf, "%s\n", mo_port_model(&display->port)->name);
}

static ssize_t model_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct mo_display *display = to_mo_display(dev);
	const struct mo_model *model;
	char word[MO_WORD_SIZE];

	model = mo_model_find(mo_parse_word(word, buf));
	if (!model || !mo_model_fits(model, display->port.bus_type))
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

	size = mo_loop_identity(&display->loop).size;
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
	int ret = mo_report_firmware(&to_mo_display(dev)->control);

	if (ret == -ETIMEDOUT || ret == -EOPNOTSUPP)
		return -ENODATA;
	return ret < 0 ? ret : sysfs_emit(buf, "%x.%x\n", ret >> 4, ret & 0xf);
}
static DEVICE_ATTR_RO(firmware_version);

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return mo_report_text(&to_mo_display(dev)->control, buf);
}
static DEVICE_ATTR_RO(text);

static struct attribute *mo_common_attrs[] = {
	&dev_attr_wrap.attr,
	&dev_attr_scroll.attr,
	&dev_attr_encoding.attr,
	&dev_attr_rom.attr,
	&dev_attr_model.attr,
	&dev_attr_size.attr,
	&dev_attr_firmware_version.attr,
	&dev_attr_text.attr,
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
