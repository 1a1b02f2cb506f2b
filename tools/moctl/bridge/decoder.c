// SPDX-License-Identifier: GPL-2.0

#include "decoder.h"

/* LCDd and lcd4linux draw their bars with this ROM code, whatever their text is in. */
#define FULL_BLOCK	0xff

static void begin_run(struct decoder *decoder)
{
	memset(&decoder->stream, 0, sizeof(decoder->stream));
	mo_screen_init(&decoder->screen, (struct mo_size){ MOLCD_MAX_COLS, 1 });
	mo_stream_begin(&decoder->stream, &decoder->screen);
	decoder->last = 0;
}

static void pass_on_cells(struct decoder *decoder)
{
	struct mo_screen *screen = &decoder->screen;
	uint32_t *cells = screen->cells[0];

	if (!screen->x)
		return;
	if (decoder->last)
		lenient_amend(decoder->standin, cells[0]);
	for (unsigned int x = decoder->last ? 1 : 0; x < screen->x; x++)
		lenient_print(decoder->standin, cells[x]);

	decoder->last = cells[screen->x - 1];
	cells[0] = decoder->last;
	screen->x = 1;
}

/* The bytes of a character that is cut short are ROM codes, as on /dev/lcd. */
static void end_run(struct decoder *decoder)
{
	mo_stream_close(&decoder->stream, &decoder->screen);
	pass_on_cells(decoder);
	begin_run(decoder);
}

static void read_byte(void *context, int byte)
{
	struct decoder *decoder = context;
	u8 text = byte;

	if (byte == UNSET) {
		end_run(decoder);
	} else if (byte == FULL_BLOCK) {
		end_run(decoder);
		lenient_print(decoder->standin, MOLCD_CELL_CODE | FULL_BLOCK);
	} else if (decoder->page->base == MO_ENCODING_UTF8) {
		mo_stream_feed(&decoder->stream, &decoder->screen, &text, 1);
		pass_on_cells(decoder);
	} else {
		lenient_print(decoder->standin, codepage_cell(decoder->page, text));
	}
}

void decoder_start(struct decoder *decoder, struct lenient *standin, const struct codepage *page)
{
	decoder->standin = standin;
	decoder->page = page;
	begin_run(decoder);
	lenient_set_reader(standin, read_byte, decoder);
}
