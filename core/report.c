// SPDX-License-Identifier: GPL-2.0
/* Tells user space what a display is, how it is set and what it shows. */

#include <linux/string.h>

#include "display.h"

#define MO_REPLACEMENT		0xfffd

static u32 mo_capabilities(struct mo_display *display)
{
	static const struct {
		u32 cap;
		enum mo_command command;
	} caps[] = {
		{ MOLCD_CAP_BRIGHTNESS, MO_CMD_BRIGHTNESS },
		{ MOLCD_CAP_BRIGHTNESS, MO_CMD_VFD_BRIGHTNESS },
		{ MOLCD_CAP_CONTRAST, MO_CMD_CONTRAST },
		{ MOLCD_CAP_REMEMBER, MO_CMD_REMEMBER },
		{ MOLCD_CAP_DATA_LOCK, MO_CMD_LOCK },
		{ MOLCD_CAP_BANKS | MOLCD_CAP_STARTUP_GLYPHS, MO_CMD_SAVE_GLYPH },
		{ MOLCD_CAP_STARTUP_SCREEN, MO_CMD_STARTUP_SCREEN },
		{ MOLCD_CAP_STARTUP_GLYPHS, MO_CMD_STARTUP_GLYPH },
		{ MOLCD_CAP_STARTUP_GPO, MO_CMD_STARTUP_GPO },
		{ MOLCD_CAP_CUSTOMER_DATA, MO_CMD_SET_CUSTOMER_DATA },
		{ MOLCD_CAP_SERIAL_NUMBER, MO_CMD_SET_SERIAL_NUMBER },
		{ MOLCD_CAP_BAUD, MO_CMD_BAUD },
		{ MOLCD_CAP_CUSTOM_BAUD, MO_CMD_CUSTOM_BAUD },
		{ MOLCD_CAP_ADDRESS, MO_CMD_ADDRESS },
		{ MOLCD_CAP_FLOW_CONTROL, MO_CMD_FLOW_CONTROL_ON },
		{ MOLCD_CAP_KEYPAD, MO_CMD_POLL_KEY },
		{ MOLCD_CAP_RGB, MO_CMD_COLOR },
	};
	unsigned int i;
	u32 has = 0;

	for (i = 0; i < ARRAY_SIZE(caps); i++)
		if (mo_has(display, caps[i].command))
			has |= caps[i].cap;

	if (!display->identity.model->gpos)
		has &= ~MOLCD_CAP_STARTUP_GPO;
	if (mo_on_i2c(display))
		has &= ~(MOLCD_CAP_BAUD | MOLCD_CAP_CUSTOM_BAUD);
	if (display->identity.size.rows >= MO_LARGE_ROWS)
		has |= MOLCD_CAP_LARGE_DIGITS;
	if (mo_command_saves(display->identity.model, MO_CMD_BRIGHTNESS))
		has |= MOLCD_CAP_SAVES_ALWAYS;
	return has;
}

static void mo_fill_settings(struct mo_display *display, struct molcd_info *info)
{
	const struct mo_settings *settings = &display->settings;
	unsigned int gpo;

	spin_lock_irq(&display->lock);
	info->brightness = settings->values[MO_BRIGHTNESS];
	info->contrast = settings->values[MO_CONTRAST];
	info->backlight = settings->values[MO_BACKLIGHT];
	info->backlight_timeout = settings->values[MO_TIMEOUT];
	info->remember = settings->values[MO_REMEMBER];
	info->data_lock = settings->values[MO_DATA_LOCK];
	info->known |= (settings->known & BIT(MO_BRIGHTNESS) ? MOLCD_KNOWN_BRIGHTNESS : 0) |
		       (settings->known & BIT(MO_CONTRAST) ? MOLCD_KNOWN_CONTRAST : 0) |
		       (settings->known & BIT(MO_BACKLIGHT) ? MOLCD_KNOWN_BACKLIGHT : 0) |
		       (settings->known & BIT(MO_TIMEOUT) ? MOLCD_KNOWN_TIMEOUT : 0) |
		       (settings->known & BIT(MO_DATA_LOCK) ? MOLCD_KNOWN_DATA_LOCK : 0);
	for (gpo = 0; gpo < info->gpos; gpo++) {
		info->gpo_state |= settings->values[MO_GPO1 + gpo] << gpo;
		info->gpo_known |= !!(settings->known & BIT(MO_GPO1 + gpo)) << gpo;
	}
	info->nv_writes = display->stats.nv_writes;
	spin_unlock_irq(&display->lock);
}

int mo_report_info(struct mo_display *display, struct molcd_info *info)
{
	const struct mo_identity *identity = &display->identity;
	int err = mo_link_enter(display);

	if (err)
		return err;
	mo_query_probe(display);

	strscpy(info->model, identity->model->name, sizeof(info->model));
	info->caps = mo_capabilities(display);
	info->known = (identity->declared ? MOLCD_KNOWN_MODEL : 0) |
		      (identity->size_known ? MOLCD_KNOWN_SIZE : 0) |
		      (mo_answers(display) ? MOLCD_KNOWN_FIRMWARE : 0);
	info->baud = READ_ONCE(display->bus->baud);
	info->wear_budget = mo_wear_budget(display);
	info->bus = display->bus_type;
	info->address = display->bus->address;
	info->cols = identity->size.cols;
	info->rows = identity->size.rows;
	info->gpos = identity->model->gpos;
	info->banks = identity->model->family->banks;
	info->firmware = display->receiver.firmware;
	mo_fill_settings(display, info);

	mo_link_leave(display);
	return 0;
}

int mo_report_screen(struct mo_display *display, struct molcd_screen *out)
{
	const struct mo_screen *screen = &display->editor.screen;
	const struct mo_frame *frame = &display->request.frame;
	unsigned int i, row;
	int err = mo_edit_lock(display);

	if (err)
		return err;

	out->cols = screen->size.cols;
	out->rows = screen->size.rows;
	out->x = min_t(u32, screen->x, out->cols - 1);
	out->y = min_t(u32, screen->y, out->rows - 1);
	out->flags = (screen->underline ? MOLCD_SCREEN_UNDERLINE : 0) |
		     (screen->blink ? MOLCD_SCREEN_BLINK : 0) |
		     (screen->off ? MOLCD_SCREEN_OFF : 0) |
		     (screen->touched ? 0 : MOLCD_SCREEN_UNTOUCHED);
	for (i = 0; i < mo_cells(screen->size); i++) {
		out->cells[i] = mo_screen_visible_cell(screen, i % out->cols, i / out->cols) &
				(MOLCD_CELL_CODE | MO_CELL_CHAR);
		out->codes[i] = frame->codes[i];
	}
	for (i = 0; i < MOLCD_GLYPHS; i++)
		for (row = 0; frame->glyphs.slots & BIT(i) && row < MOLCD_GLYPH_ROWS; row++)
			out->glyphs[i][row] = frame->glyphs.bitmaps[i] >> 8 * row;

	mo_edit_unlock(display);
	return 0;
}

/* The NLS core has an encoder, but is not worth depending on for this. */
static char *mo_put_cell(char *out, u32 cell, enum mo_encoding encoding)
{
	u32 c = cell & MO_CELL_CHAR;
	unsigned int more;

	if (cell & MOLCD_CELL_CODE && encoding != MO_ENCODING_RAW) {
		c = MO_REPLACEMENT;
	} else if (cell & MOLCD_CELL_CODE || c < 0x80) {
		*out = c;
		return out + 1;
	}

	more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
	*out++ = 0xff80 >> more | c >> 6 * more;
	while (more--)
		*out++ = 0x80 | (c >> 6 * more & 0x3f);
	return out;
}

/* Fills the page @buf, and returns the length. */
ssize_t mo_report_text(struct mo_display *display, char *buf)
{
	const struct mo_screen *screen = &display->editor.screen;
	int err = mo_edit_lock(display);
	unsigned int x, y;
	char *out = buf;

	BUILD_BUG_ON(MOLCD_MAX_CELLS * MO_UTF8_MAX + MOLCD_MAX_ROWS >= PAGE_SIZE);
	if (err)
		return err;

	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++)
			out = mo_put_cell(out, mo_screen_visible_cell(screen, x, y),
					  screen->encoding);
		*out++ = '\n';
	}
	mo_edit_unlock(display);
	return out - buf;
}
