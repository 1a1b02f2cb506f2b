// SPDX-License-Identifier: GPL-2.0

#include "canvas.h"

#include "text/letters.h"
#include "text/shapes.h"

int canvas_begin(struct canvas *canvas, struct display *display)
{
	char name[NAME_SIZE];
	struct setting encoding;

	if (display_get(display, "encoding", name, sizeof(name)) ||
	    setting_parse(&encoding, "encoding", name))
		return -1;
	canvas->display = display;
	canvas->encoding = encoding.value;
	canvas->stream = open_memstream(&canvas->bytes, &canvas->size);
	return canvas->stream ? 0 : fail("out of memory");
}

void canvas_move(struct canvas *canvas, unsigned int x, unsigned int y)
{
	fprintf(canvas->stream, "\033[Lx%uy%u;", x, y);
}

void canvas_save_cursor(struct canvas *canvas)
{
	fputs("\033[s", canvas->stream);
}

void canvas_restore_cursor(struct canvas *canvas)
{
	fputs("\033[u", canvas->stream);
}

/* Undoes the terminal modes that a text may have set, such as line drawing. */
void canvas_reset_modes(struct canvas *canvas)
{
	fputs("\033[!p", canvas->stream);
}

void canvas_erase_rest_of_row(struct canvas *canvas)
{
	fputs("\033[K", canvas->stream);
}

void canvas_show_cursor(struct canvas *canvas, struct point at)
{
	canvas_move(canvas, at.x, at.y);
	fputs("\033[?25h", canvas->stream);
}

/*
 * What follows goes to a blank overlay, which lasts until the display is closed.
 * @flags are MOLCD_OVERLAY_*.
 */
void canvas_overlay(struct canvas *canvas, unsigned int flags)
{
	fprintf(canvas->stream, "\033[<1;%uo", flags);
}

static int byte_for(enum mo_encoding encoding, uint32_t c)
{
	for (int byte = 0x80; c > 0xff && byte < 0xa0; byte++)
		if (mo_decode_byte(encoding, byte) == c)
			return byte;
	if (c > 0xff && mo_letter_last_alias(c) < 0x80)
		return mo_letter_last_alias(c);
	return c <= 0xff ? (int)c : '?';
}

/* Looks for the bar of one cell that the driver draws as @cell. */
static void put_bar_piece(struct canvas *canvas, uint32_t cell)
{
	struct mo_screen screen = { .size = { 1, 1 } };
	struct molcd_bar bar = { 0 };

	for (; bar.direction <= MOLCD_BAR_UP_NARROW; bar.direction++) {
		for (bar.pixels = 1; !mo_shape_draw_bar(&screen, &bar); bar.pixels++) {
			if (screen.cells[0][0] != cell)
				continue;
			fprintf(canvas->stream, "\033[<%u;%u;1;%ub", bar.pixels,
				mo_shape_bar_pixels_per_cell(&bar), bar.direction);
			return;
		}
	}
	fputc(' ', canvas->stream);
}

/* Writes in whichever encoding the display has been set to. */
void canvas_cell(struct canvas *canvas, uint32_t cell)
{
	if (cell & MOLCD_CELL_CODE)
		fprintf(canvas->stream, "\033[<%uc", (uint8_t)cell);
	else if (cell & MO_CELL_SHAPE)
		put_bar_piece(canvas, cell);
	else if (canvas->encoding == MO_ENCODING_UTF8)
		utf8_print(canvas->stream, cell);
	else if (!mo_charset_is_zero_width(cell))
		fputc(byte_for(canvas->encoding, cell), canvas->stream);
}

/* Each of @cells takes exactly one cell of the screen. */
void canvas_row(struct canvas *canvas, struct point at, const uint32_t *cells, unsigned int count)
{
	canvas_move(canvas, at.x, at.y);
	for (unsigned int x = 0; x < count; x++) {
		canvas_cell(canvas, cells[x]);
		/* A flag's cell has one of its two letters, which alone would join the next. */
		if (canvas->encoding == MO_ENCODING_UTF8 && mo_is_flag_letter(cells[x]))
			canvas_cell(canvas, cells[x]);
	}
}

int canvas_text(struct canvas *canvas, const char *text, enum escapes escapes)
{
	uint32_t cell;

	while (*text) {
		if (cell_next(&text, escapes, &cell))
			return -1;
		canvas_cell(canvas, cell);
	}
	return 0;
}

/* Replaces the whole screen, and leaves the cursor at the top left. */
void canvas_page(struct canvas *canvas, const struct page *page)
{
	canvas_cell(canvas, '\f');
	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++)
		canvas_row(canvas, (struct point){ 0, y }, page->rows[y].cells,
			   page->rows[y].length);
	canvas_move(canvas, 0, 0);
}

void canvas_discard(struct canvas *canvas)
{
	fclose(canvas->stream);
	free(canvas->bytes);
}

/* Ends the canvas with one write, and does not wait for the wire. */
int canvas_write(struct canvas *canvas)
{
	int ret;

	if (fflush(canvas->stream))
		ret = fail("out of memory");
	else
		ret = display_write(canvas->display, canvas->bytes, canvas->size);
	canvas_discard(canvas);
	return ret;
}

int canvas_send(struct canvas *canvas)
{
	if (canvas_write(canvas))
		return -1;
	return display_drain(canvas->display);
}

int draw_glyph(struct display *display, unsigned int slot, const uint8_t *rows)
{
	struct molcd_glyph glyph = { .slot = slot };

	memcpy(glyph.rows, rows, sizeof(glyph.rows));
	return display_ioctl(display, "setting a glyph", MOLCD_SET_GLYPH, &glyph);
}
