// SPDX-License-Identifier: GPL-2.0
/* Tells user space what a display is, how it is set and what it shows. */

#include <linux/string.h>

#include "control.h"

#define MO_REPLACEMENT		0xfffd

static u32 mo_capabilities(struct mo_port *port)
{
	u32 caps = mo_model_caps(port->identity.model);

	if (mo_port_is_i2c(port))
		caps &= ~(MOLCD_CAP_BAUD | MOLCD_CAP_CUSTOM_BAUD);
	if (port->identity.size.rows >= MO_LARGE_ROWS)
		caps |= MOLCD_CAP_LARGE_DIGITS;
	return caps;
}

static void mo_fill_settings(struct mo_wanted *wanted, struct molcd_info *info)
{
	unsigned int gpo;

	spin_lock_irq(&wanted->lock);
	info->brightness = wanted->values[MO_BRIGHTNESS];
	info->contrast = wanted->values[MO_CONTRAST];
	info->backlight = wanted->values[MO_BACKLIGHT];
	info->backlight_timeout = wanted->values[MO_TIMEOUT];
	info->remember = wanted->values[MO_REMEMBER];
	info->data_lock = wanted->values[MO_DATA_LOCK];
	info->known |= (wanted->known & BIT(MO_BRIGHTNESS) ? MOLCD_KNOWN_BRIGHTNESS : 0) |
		       (wanted->known & BIT(MO_CONTRAST) ? MOLCD_KNOWN_CONTRAST : 0) |
		       (wanted->known & BIT(MO_BACKLIGHT) ? MOLCD_KNOWN_BACKLIGHT : 0) |
		       (wanted->known & BIT(MO_TIMEOUT) ? MOLCD_KNOWN_TIMEOUT : 0) |
		       (wanted->known & BIT(MO_DATA_LOCK) ? MOLCD_KNOWN_DATA_LOCK : 0);
	for (gpo = 0; gpo < info->gpos; gpo++) {
		info->gpo_state |= wanted->values[MO_GPO1 + gpo] << gpo;
		info->gpo_known |= !!(wanted->known & BIT(MO_GPO1 + gpo)) << gpo;
	}
	spin_unlock_irq(&wanted->lock);
}

int mo_report_info(struct mo_control *control, struct molcd_info *info)
{
	const struct mo_identity *identity = &control->port->identity;
	struct mo_loop *loop = control->loop;
	struct mo_port *port = control->port;
	int err = mo_port_lock(port);

	if (err)
		return err;
	mo_loop_learn_firmware(loop);

	strscpy(info->model, identity->model->name, sizeof(info->model));
	info->caps = mo_capabilities(port);
	info->known = (identity->declared ? MOLCD_KNOWN_MODEL : 0) |
		      (identity->size_known ? MOLCD_KNOWN_SIZE : 0) |
		      (loop->firmware ? MOLCD_KNOWN_FIRMWARE : 0);
	info->baud = READ_ONCE(port->bus->baud);
	info->wear_budget = mo_wear_budget(&loop->wear);
	info->nv_writes = READ_ONCE(loop->wear.writes);
	info->bus = port->bus_type;
	info->address = port->bus->address;
	info->cols = identity->size.cols;
	info->rows = identity->size.rows;
	info->gpos = identity->model->gpos;
	info->banks = identity->model->family->banks;
	info->firmware = loop->firmware;
	mo_fill_settings(&loop->wanted, info);

	mo_port_unlock(port);
	return 0;
}

/*
 * Anyone may call this, and a silent display holds the bus for 0.6 s. So it is
 * asked only once, however that ends, until the next reset.
 */
static int mo_report_firmware_locked(struct mo_control *control)
{
	struct mo_loop *loop = control->loop;
	int err;

	if (loop->firmware)
		return loop->firmware;
	err = mo_loop_check(loop, MO_CMD_GET_VERSION);
	if (err)
		return err;
	if (control->firmware_tried)
		return -ETIMEDOUT;

	control->firmware_tried = true;
	return mo_loop_query_firmware(loop);
}

/* Returns the firmware version, or an error. */
int mo_report_firmware(struct mo_control *control)
{
	int ret = mo_port_lock(control->port);

	if (ret)
		return ret;
	ret = mo_report_firmware_locked(control);
	mo_port_unlock(control->port);
	return ret;
}

int mo_report_screen(struct mo_control *control, struct molcd_screen *out)
{
	const struct mo_frame *frame = &control->loop->wanted.frame;
	const struct mo_screen *screen;
	unsigned int i, row;
	int err = mo_screen_lock(control);

	if (err)
		return err;

	screen = mo_visible_screen(control);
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

	mo_screen_unlock(control);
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

/* Fills @page with the rows, and returns the length. */
ssize_t mo_report_text(struct mo_control *control, char *page)
{
	int err = mo_screen_lock(control);
	const struct mo_screen *screen;
	unsigned int x, y;
	char *out = page;

	BUILD_BUG_ON(MOLCD_MAX_CELLS * MO_UTF8_MAX + MOLCD_MAX_ROWS >= PAGE_SIZE);
	if (err)
		return err;

	screen = mo_visible_screen(control);
	for (y = 0; y < screen->size.rows; y++) {
		for (x = 0; x < screen->size.cols; x++)
			out = mo_put_cell(out, mo_screen_visible_cell(screen, x, y),
					  screen->encoding);
		*out++ = '\n';
	}
	mo_screen_unlock(control);
	return out - page;
}
