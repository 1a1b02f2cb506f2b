// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target: the /dev/lcd language. Three bytes choose the display; the rest is text. */
#include "text/frame.h"
#include "writer.h"

#define HEADER	3

static u8 slots_in_use(const struct mo_screen *screen, const struct mo_frame *frame)
{
	u8 slots = frame->glyphs.slots;

	for (unsigned int i = 0; i < mo_cells(screen->size); i++) {
		u32 cell = screen->cells[i / screen->size.cols][i % screen->size.cols];
		u8 code = mo_charset_look(cell, MO_ROM_UNKNOWN).code;

		if (code < MOLCD_GLYPHS)
			slots |= BIT(code);
	}
	return slots;
}

static void check_screen(const struct mo_screen *screen, enum mo_rom rom)
{
	struct mo_frame frame = { };

	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++)
		for (unsigned int x = y < screen->size.rows ? screen->size.cols : 0;
		     x < MOLCD_MAX_COLS; x++)
			assert(screen->cells[y][x] == ' ');

	mo_frame_render(&frame, screen, rom, true);
	for (unsigned int i = 0; i < mo_cells(screen->size); i++)
		assert(!is_special_on_wire(frame.codes[i]));
	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++)
		assert(!(frame.glyphs.bitmaps[slot] & ~0x1f1f1f1f1f1f1f1fULL));
	assert(frame.cursor < mo_cells(screen->size));
	assert(!(frame.font_slots & screen->user_slots));
	assert(!frame.missing_shapes || slots_in_use(screen, &frame) == U8_MAX);
}

/* Under a data lock, @screen must make do with the glyphs that @before has loaded. */
static void check_locked(const struct mo_screen *before, const struct mo_screen *screen,
			 enum mo_rom rom)
{
	struct mo_frame loaded = { }, frame;

	mo_frame_render(&loaded, before, rom, true);
	frame = loaded;
	mo_frame_render(&frame, screen, rom, false);
	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++)
		assert(screen->user_slots & BIT(slot) ||
		       frame.glyphs.bitmaps[slot] == loaded.glyphs.bitmaps[slot]);
}

/* The @writers take turns, with @piece bytes each. */
static void play(struct mo_screen *screen, const u8 *data, size_t size, size_t piece,
		 unsigned int writers)
{
	struct mo_stream streams[2] = { };

	mo_screen_init(screen, (struct mo_size){ 1 + data[0] / 4 % 40, 1 + data[0] % 4 });
	screen->wrap = data[1] & 1;
	screen->scroll = data[1] & 2;
	screen->encoding = (data[1] >> 4) % 4;

	for (size_t at = HEADER, turn = 0; at < size; at += piece, turn++)
		write_once(&streams[turn % writers], screen, data + at, min(piece, size - at));
	while (writers--) {
		if (mo_stream_overlay(&streams[writers]))
			check_screen(mo_stream_overlay(&streams[writers]), data[1] >> 2 & 3);
		close_stream(&streams[writers], screen);
	}
	screen->changes = 0;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct mo_screen whole, cut;

	if (size < HEADER)
		return -1;

	play(&whole, data, size, size, 1);
	check_screen(&whole, data[1] >> 2 & 3);

	play(&cut, data, size, 1 + data[2] % 16, 1);
	assert(!memcmp(&whole, &cut, sizeof(whole)));

	play(&cut, data, size, 1 + data[2] % 16, 2);
	check_screen(&cut, data[1] >> 2 & 3);
	check_locked(&whole, &cut, data[1] >> 2 & 3);
	return 0;
}
