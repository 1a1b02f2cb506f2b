// SPDX-License-Identifier: GPL-2.0
/* Tells user space what a display is, how it is set and what it shows. */

#include <linux/mm.h>
#include <linux/string.h>

#include "private.h"

static void mo_fill_settings(struct mo_loop *loop, unsigned long known, struct molcd_info *info)
{
	unsigned int gpo;

	info->brightness = mo_loop_setting(loop, MO_BRIGHTNESS);
	info->contrast = mo_loop_setting(loop, MO_CONTRAST);
	info->backlight = mo_loop_setting(loop, MO_BACKLIGHT);
	info->backlight_timeout = mo_loop_setting(loop, MO_TIMEOUT);
	info->remember = mo_loop_setting(loop, MO_REMEMBER);
	info->data_lock = mo_loop_setting(loop, MO_DATA_LOCK);
	info->known |= (known & BIT(MO_BRIGHTNESS) ? MOLCD_KNOWN_BRIGHTNESS : 0) |
		       (known & BIT(MO_CONTRAST) ? MOLCD_KNOWN_CONTRAST : 0) |
		       (known & BIT(MO_BACKLIGHT) ? MOLCD_KNOWN_BACKLIGHT : 0) |
		       (known & BIT(MO_TIMEOUT) ? MOLCD_KNOWN_TIMEOUT : 0) |
		       (known & BIT(MO_DATA_LOCK) ? MOLCD_KNOWN_DATA_LOCK : 0);
	for (gpo = 0; gpo < info->gpos; gpo++) {
		info->gpo_state |= mo_loop_setting(loop, MO_GPO1 + gpo) << gpo;
		info->gpo_known |= !!(known & BIT(MO_GPO1 + gpo)) << gpo;
	}
}

static void mo_fill_info(struct mo_control *control, struct molcd_info *info)
{
	struct mo_identity identity = mo_loop_identity(control->loop);
	struct mo_status status = mo_loop_status(control->loop);

	strscpy(info->model, identity.model->name, sizeof(info->model));
	info->caps = mo_model_caps(identity.model);
	if (mo_on_i2c(control))
		info->caps &= ~(MOLCD_CAP_BAUD | MOLCD_CAP_CUSTOM_BAUD);
	if (identity.size.rows >= MO_LARGE_ROWS)
		info->caps |= MOLCD_CAP_LARGE_DIGITS;
	info->known = (identity.declared ? MOLCD_KNOWN_MODEL : 0) |
		      (identity.size_known ? MOLCD_KNOWN_SIZE : 0) |
		      (status.firmware ? MOLCD_KNOWN_FIRMWARE : 0);
	info->baud = READ_ONCE(control->bus->baud);
	info->wear_budget = status.wear_budget;
	info->nv_writes = status.nv_writes;
	info->bus = control->bus->type;
	info->address = control->bus->address;
	info->cols = identity.size.cols;
	info->rows = identity.size.rows;
	info->gpos = identity.model->gpos;
	info->banks = identity.model->family->banks;
	info->firmware = status.firmware ?: identity.firmware;
	mo_fill_settings(control->loop, status.known, info);
}

/**
 * mo_report_info() - do MOLCD_GET_INFO
 * @control: the display's
 * @info: zeroed; filled in
 *
 * Return: 0 or an error.
 */
int mo_report_info(struct mo_control *control, struct molcd_info *info)
{
	int err = mo_loop_lock(control->loop);

	if (err)
		return err;
	mo_loop_firmware(control->loop, false);
	mo_fill_info(control, info);
	mo_loop_unlock(control->loop);
	return 0;
}

/**
 * mo_report_firmware() - get the firmware version for anyone who asks
 * @control: the display's
 *
 * A silent display holds the bus for 0.6 s. So it is asked only once, however
 * that ends, until the next reset.
 *
 * Return: the version that it tells, else the declared one; or an error.
 */
int mo_report_firmware(struct mo_control *control)
{
	int ret = mo_loop_lock(control->loop);

	if (ret)
		return ret;

	ret = mo_loop_status(control->loop).firmware ?:
	      mo_loop_allows(control->loop, MO_CMD_GET_VERSION);
	if (!ret && READ_ONCE(control->firmware_tried)) {
		ret = -ETIMEDOUT;
	} else if (!ret) {
		WRITE_ONCE(control->firmware_tried, true);
		ret = mo_loop_firmware(control->loop, true);
	}
	mo_loop_unlock(control->loop);
	if (ret < 0 && ret != -EINTR)
		return mo_loop_identity(control->loop).firmware ?: ret;
	return ret;
}

/**
 * mo_check_link() - do MOLCD_CHECK
 * @control: the display's
 *
 * Return: 0 if the display has answered just now, or an error.
 */
int mo_check_link(struct mo_control *control)
{
	int ret = mo_loop_lock(control->loop);
	u8 version;

	if (ret)
		return ret;

	if (mo_loop_status(control->loop).firmware)
		ret = mo_ask(control, MO_CMD_GET_VERSION, &version);
	else
		ret = mo_loop_firmware(control->loop, true);
	mo_loop_unlock(control->loop);
	return min(ret, 0);
}

/**
 * mo_report_screen() - do MOLCD_GET_SCREEN
 * @control: the display's
 * @out: filled in
 *
 * Return: 0 or an error.
 */
int mo_report_screen(struct mo_control *control, struct molcd_screen *out)
{
	int err = mo_screen_lock(control);

	if (err)
		return err;
	mo_engine_report(control->engine, out);
	mutex_unlock(&control->screen_lock);
	return 0;
}

/**
 * mo_report_text() - give the rows on show
 * @control: the display's
 * @page: a page, to be filled
 *
 * Return: the length, or an error.
 */
ssize_t mo_report_text(struct mo_control *control, char *page)
{
	ssize_t ret = mo_screen_lock(control);

	BUILD_BUG_ON(MO_TEXT_SIZE >= PAGE_SIZE);
	if (ret)
		return ret;
	ret = mo_engine_text(control->engine, page);
	mutex_unlock(&control->screen_lock);
	return ret;
}
