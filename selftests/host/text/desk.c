// SPDX-License-Identifier: GPL-2.0
/* The driver from a write to the wire, joined to an emulated display. */
#include <locale.h>

#include "desk.h"
#include "../../guest/text_cases.h"

#define MODEL		"mou-al202"
#define STEP_BYTES	8

static void __attribute__((constructor)) use_utf8(void)
{
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		abort();
}

void desk_start(struct desk *desk, struct mo_size size, enum mo_rom fitted, bool declared)
{
	memset(desk, 0, sizeof(*desk));
	desk->rom = declared ? fitted : MO_ROM_UNKNOWN;
	desk->identity.model = mo_model_find(MODEL);
	desk->identity.size = size;
	desk->identity.size_known = true;
	mo_screen_init(&desk->screen, size);
	mo_planner_forget(&desk->planner);

	moemu_init(&desk->dev, moemu_find_model(MODEL));
	if (moemu_resize(&desk->dev, size.cols, size.rows) ||
	    moemu_set_rom(&desk->dev, mo_rom_names[fitted]))
		abort();
	moemu_advance(&desk->dev, MOEMU_SECOND);
}

/* A scroll moves shapes, but changes none. */
static void feed_watching(struct desk *desk, u8 byte)
{
	const struct mo_frame *frame = &desk->planner.frame;
	u64 scrolls = desk->dev.count[MOEMU_SCROLLS];
	unsigned int cols = desk->dev.cols;
	u64 before[MOLCD_MAX_CELLS];

	for (unsigned int i = 0; desk->watching && i < mo_cells(frame->size); i++)
		before[i] = desk_glyph_at(desk, i % cols, i / cols);
	moemu_feed(&desk->dev, &byte, 1);
	if (!desk->watching || scrolls != desk->dev.count[MOEMU_SCROLLS])
		return;

	for (unsigned int i = 0; i < mo_cells(frame->size); i++) {
		u64 now = desk_glyph_at(desk, i % cols, i / cols);
		bool meant = false;

		/* It may be put in a lower row, for a scroll to bring it up. */
		for (int at = i; now && now != before[i] && at >= 0; at -= cols)
			meant |= frame->codes[at] < MOLCD_GLYPHS &&
				 frame->glyphs.bitmaps[frame->codes[at]] == now;
		desk->accidents += now && now != before[i] && !meant;
	}
}

static const struct mo_screen *screen_on_top(const struct desk *desk)
{
	return desk->stream.overlaid ? &desk->stream.overlay : &desk->screen;
}

bool desk_advance(struct desk *desk, unsigned int steps)
{
	struct mo_step step = {
		.identity = &desk->identity, .defer_from = MO_DEFER_NONE, .budget = STEP_BYTES,
	};

	mo_frame_render(&desk->frame, screen_on_top(desk), desk->rom, true);
	while (steps--) {
		struct mo_packet packet = { };

		mo_planner_offer(&desk->planner, &desk->frame);
		mo_planner_step(&desk->planner, &step, &packet);
		for (unsigned int i = 0; i < packet.len; i++)
			feed_watching(desk, packet.data[i]);
		if (desk->planner.shown == desk->frame.serial)
			return true;
	}
	return false;
}

void desk_flush(struct desk *desk)
{
	if (!desk_advance(desk, 10 * MOLCD_MAX_CELLS))
		abort();
}

void desk_print(struct desk *desk, const char *text)
{
	write_once(&desk->stream, &desk->screen, text, strlen(text));
	desk_flush(desk);
}

u64 desk_glyph_at(const struct desk *desk, unsigned int x, unsigned int y)
{
	u8 code = desk->dev.cells[y][x];
	u64 bitmap = 0;

	for (unsigned int row = 0; code < MOEMU_GLYPHS && row < MOEMU_GLYPH_HEIGHT; row++)
		bitmap |= (u64)desk->dev.glyph[code][row] << 8 * row;
	return bitmap;
}

wchar_t desk_chart(const struct desk *desk, u8 code)
{
	static wchar_t charts[MOEMU_ROMS][U8_MAX + 1];
	wchar_t *c = &charts[desk->dev.rom][code];

	if (!*c) {
		char text[MO_UTF8_MAX + 1] = "";
		FILE *out = fmemopen(text, sizeof(text), "w");

		moemu_print_code(&desk->dev, code, out);
		fclose(out);
		if (mbtowc(c, text, sizeof(text)) < 1)
			abort();
	}
	return *c;
}

const char *desk_glass(const struct desk *desk)
{
	static char rows[4 * MOEMU_CELLS_MAX + MOEMU_ROWS_MAX + 1];
	FILE *out = fmemopen(rows, sizeof(rows), "w");

	for (unsigned int y = 0; y < desk->dev.rows; y++) {
		for (unsigned int x = 0; x < desk->dev.cols; x++) {
			u32 cell = mo_screen_visible_cell(screen_on_top(desk), x, y) &
				   ~(MO_CELL_SHAPE | MO_CELL_SHAPE_ID);
			u64 glyph = desk_glyph_at(desk, x, y);

			if (glyph && glyph == font_glyph(cell))
				moemu_print_utf8(cell, out);
			else
				moemu_print_code(&desk->dev, desk->dev.cells[y][x], out);
		}
		fputc('\n', out);
	}
	fclose(out);
	return text_join_rows(rows);
}
