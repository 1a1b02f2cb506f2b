// SPDX-License-Identifier: GPL-2.0
/* The mirror's life with a display, and the screen that it draws there. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "display/canvas.h"
#include "mirror_private.h"

/* Each query of the display takes many times as long as a client needs to ask. */
#define DATA_LIFE_MS	250

int mirror_init(struct mirror *mirror, struct lenient *standin, bool saves)
{
	*mirror = (struct mirror){ .standin = standin, .bank = UNSET };
	mirror_forget_asked(mirror, ALL_SETTINGS);
	standin_frame(standin, mirror->frame);
	return saver_init(&mirror->saver, saves);
}

/* What the display lacks, or does not answer, reads as zeros. */
static void fetch_data(struct mirror *mirror)
{
	const struct display *display = mirror->display;
	struct molcd_customer_data customer = { 0 };
	uint32_t serial = 0;

	if (!is_working(mirror) || !(display->info.known & MOLCD_KNOWN_FIRMWARE))
		return;
	if (mirror->hurried || now_ms() < mirror->data_expires)
		return;
	if (display->info.caps & MOLCD_CAP_CUSTOMER_DATA)
		ioctl(display->fd, MOLCD_GET_CUSTOMER_DATA, &customer);
	if (display->info.caps & MOLCD_CAP_SERIAL_NUMBER)
		ioctl(display->fd, MOLCD_GET_SERIAL_NUMBER, &serial);
	lenient_give_data(mirror->standin, customer.data, serial);
	mirror->data_expires = deadline_after(DATA_LIFE_MS);
}

void mirror_feed(struct mirror *mirror, uint8_t byte)
{
	struct lenient_effects effects;

	if (lenient_needs_data(mirror->standin, byte))
		fetch_data(mirror);
	effects = lenient_feed(mirror->standin, byte);
	mirror->must_draw |= effects.drew;
	mirror->cleared |= effects.cleared;
	if (effects.bank != UNSET) {
		mirror->bank = effects.bank;
		mirror->must_load_bank = true;
	}
	mirror_take_settings(mirror, &effects);
}

bool mirror_has_new_frame(const struct mirror *mirror)
{
	char frame[FRAME_SIZE];

	if (mirror->must_draw || mirror->must_load_bank)
		return true;
	standin_frame(mirror->standin, frame);
	return strcmp(frame, mirror->frame);
}

/* The frame then defines those of the bank's glyphs that the client has replaced. */
static void load_bank(struct mirror *mirror)
{
	uint32_t bank = mirror->bank;

	if (bank >= mirror->display->info.banks)
		return;
	if (ioctl(mirror->display->fd, MOLCD_LOAD_BANK, &bank))
		mirror_report(mirror, REPORT_DRAWING, "loading a bank", errno);
}

/* A client never says that it is done with a glyph, and LCDd comes to use all eight. */
static void release_unused_glyphs(struct mirror *mirror)
{
	struct lenient_screen screen;
	uint32_t unused;

	lenient_get_screen(mirror->standin, &screen);
	unused = mirror->glyphs_held & ~screen.glyphs_shown;
	mirror->glyphs_held = screen.glyphs_shown;
	if (unused)
		ioctl(mirror->display->fd, MOLCD_RELEASE_GLYPHS, &unused);
}

/* The canvas puts the frame into the driver's encoding. */
static void write_frame(struct mirror *mirror)
{
	struct canvas canvas;

	if (canvas_begin(&canvas, mirror->display)) {
		mirror->failed = true;
		return;
	}
	canvas_text(&canvas, mirror->frame, NO_ESCAPES);
	if (canvas_write(&canvas))
		mirror_report(mirror, REPORT_DRAWING, "drawing", errno);
}

void mirror_draw(struct mirror *mirror)
{
	bool loads_bank = mirror->must_load_bank;

	if (!mirror_has_new_frame(mirror))
		return;
	standin_frame(mirror->standin, mirror->frame);
	mirror->in_use = true;
	mirror->must_draw = false;
	mirror->cleared = false;
	mirror->must_load_bank = false;
	if (!is_working(mirror))
		return;

	if (loads_bank)
		load_bank(mirror);
	if (mirror->shares_glyphs)
		release_unused_glyphs(mirror);
	write_frame(mirror);
}

int mirror_finish(struct mirror *mirror)
{
	mirror_catch_up(mirror, NEVER);
	mirror_draw(mirror);
	if (!mirror->display || !fsync(mirror->display->fd) || errno == ENODEV)
		return 0;
	return display_explain(mirror->display, "drawing", errno);
}

void mirror_expect(struct mirror *mirror, const struct display *display)
{
	rivals_watch(&mirror->rivals, display->sysfs);
	mirror->to_restore = mirror->standing;
}

void mirror_start(struct mirror *mirror, struct display *display)
{
	bool in_use = mirror->in_use || mirror_has_new_frame(mirror);
	const struct molcd_info *info = &display->info;
	char rom[NAME_SIZE];
	struct lenient_identity identity = {
		info->model, rom, info->cols, info->rows, info->firmware,
		info->caps & MOLCD_CAP_CUSTOMER_DATA,
	};

	mirror->display = display;
	mirror->failed = false;
	sysfs_read(display->sysfs, "rom", rom, sizeof(rom));
	lenient_imitate(mirror->standin, &identity);

	mirror_catch_up(mirror, now_ms());

	/* Until the client draws, the screen keeps what it has. */
	standin_frame(mirror->standin, mirror->frame);
	mirror->must_draw = in_use;
	mirror->must_load_bank = mirror->bank != UNSET;
	mirror_draw(mirror);
}

void mirror_stop(struct mirror *mirror)
{
	mirror_yield_to_rivals(mirror, 0);
	rivals_stop(&mirror->rivals);
	mirror->display = NULL;
	mirror->failed = false;
	mirror->reported = 0;
	saver_forget(&mirror->saver);
}
