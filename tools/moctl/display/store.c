// SPDX-License-Identifier: GPL-2.0
/* Writes to the display's non-volatile memory, each with a check that sends nothing. */

#include "display.h"

int store_check_setting(const struct display *display, const struct setting *setting)
{
	if (!setting->type->saveable)
		return fail("%s cannot be saved by itself; %s", setting->name,
			    "brightness, contrast, gpoN and data_lock can");
	if (!display_has(display, setting->name))
		return display_lacks(display, setting->name);
	if (setting->gpo)
		return display_require(display, MOLCD_CAP_STARTUP_GPO, "start-up GPO states");
	return 0;
}

int store_setting(struct display *display, const struct setting *setting)
{
	struct molcd_setting request = {
		.id = setting->type->save_id, .gpo = setting->gpo, .value = setting->value,
	};

	return store_check_setting(display, setting) ?:
	       display_ioctl(display, "saving of this setting", MOLCD_SAVE_SETTING, &request);
}

int store_check_bank(const struct display *display, unsigned int bank)
{
	if (!bank && !(display->info.caps & MOLCD_CAP_BANKS))
		return display_require(display, MOLCD_CAP_STARTUP_GLYPHS, "start-up glyphs");
	if (display_require(display, MOLCD_CAP_BANKS, "glyph banks"))
		return -1;
	if (bank >= display->info.banks)
		return fail_as(CAUSE_UNSUPPORTED, "the driver supports banks 0 to %u on the %s",
			       display->info.banks - 1, display->info.model);
	return 0;
}

int store_glyph(struct display *display, unsigned int bank, unsigned int slot, const uint8_t *rows)
{
	struct molcd_glyph glyph = { .bank = bank, .slot = slot };

	memcpy(glyph.rows, rows, sizeof(glyph.rows));
	return store_check_bank(display, bank) ?:
	       display_ioctl(display, "saving a glyph", MOLCD_SAVE_GLYPH, &glyph);
}

int store_screen(struct display *display, const struct page *page)
{
	struct size size = display_size(display);
	struct molcd_startup_screen screen = { .count = size.cols * size.rows };

	for (unsigned int i = 0; i < screen.count; i++) {
		const struct row *row = &page->rows[i / size.cols];

		screen.cells[i] = i % size.cols < row->length ? row->cells[i % size.cols] : ' ';
	}
	return display_ioctl(display, "start-up screen", MOLCD_SAVE_STARTUP_SCREEN, &screen);
}

/* This can be read back, so it is not written twice, and a write that is ignored shows. */
int store_customer_data(struct display *display, const struct molcd_customer_data *data)
{
	struct molcd_customer_data held, wanted = *data;
	bool answers = !display_ioctl(display, "customer data", MOLCD_GET_CUSTOMER_DATA, &held);

	if (answers && !memcmp(&held, data, sizeof(held)))
		return 0;
	if (display_ioctl(display, "customer data", MOLCD_SET_CUSTOMER_DATA, &wanted))
		return -1;
	/* display_confirm_saves() judges a display that was silent all along. */
	if (display_ioctl(display, "reading the data back", MOLCD_GET_CUSTOMER_DATA, &held))
		return answers || errno != ETIMEDOUT ? -1 : 0;
	if (memcmp(&held, data, sizeof(held)))
		return fail_as(CAUSE_LOCKED,
			       "the display ignores saves, and keeps its old data; %s",
			       "it probably powered up locked, so run `moctl lock none` first");
	return 0;
}

/* This is for ever. The driver reads it back if the display answers. */
int store_serial_number(struct display *display, uint32_t number)
{
	if (!(display->info.known & MOLCD_KNOWN_MODEL))
		return fail_as(CAUSE_UNKNOWN_MODEL,
			       "%s; if it is right, run `moctl set model %s`",
			       "the model was only detected", display->info.model);
	if (!display_ioctl(display, "serial number", MOLCD_SET_SERIAL_NUMBER, &number))
		return 0;
	if (errno == EEXIST)
		fail_as(CAUSE_DIFFERS,
			"the display keeps the number that it had; `moctl serial` shows it");
	return -1;
}
