// SPDX-License-Identifier: GPL-2.0

#include "canvas.h"
#include "formats/unicode.h"

int canvas_begin(struct canvas *canvas, struct display *display)
{
	char encoding[NAME_SIZE];

	if (display_get(display, "encoding", encoding, sizeof(encoding)))
		return -1;
	canvas->display = display;
	canvas->utf8 = !strcmp(encoding, "utf-8");
	canvas->raw = !strcmp(encoding, "raw");
	canvas->cp1252 = !strcmp(encoding, "windows-1252");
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

/* What follows goes to a blank overlay, which lasts until the display is closed. */
void canvas_overlay(struct canvas *canvas)
{
	fputs("\033[<1o", canvas->stream);
}

static int byte_for(const struct canvas *canvas, uint32_t c)
{
	for (int byte = 0x80; canvas->cp1252 && c > 0xff && byte < 0xa0; byte++)
		if (unicode_from_cp1252(byte) == c)
			return byte;
	return c <= 0xff ? (int)c : '?';
}

/* Writes in whichever encoding the display has been set to. */
void canvas_cell(struct canvas *canvas, uint32_t cell)
{
	uint8_t code = cell;
	char bytes[UTF8_MAX];

	if (cell & MOLCD_CELL_CODE && (code < MOLCD_GLYPHS || canvas->raw))
		fputc(code, canvas->stream);
	else if (cell & MOLCD_CELL_CODE)
		fprintf(canvas->stream, "\033[<%uc", code);
	else if (canvas->utf8)
		fwrite(bytes, utf8_encode(bytes, cell), 1, canvas->stream);
	else if (!unicode_is_zero_width(cell))
		fputc(byte_for(canvas, cell), canvas->stream);
}

/* Each of @cells takes exactly one cell of the screen. */
void canvas_row(struct canvas *canvas, struct point at, const uint32_t *cells, unsigned int count)
{
	canvas_move(canvas, at.x, at.y);
	for (unsigned int x = 0; x < count; x++) {
		canvas_cell(canvas, cells[x]);
		/* A flag's cell has one of its two letters, which alone would join the next. */
		if (canvas->utf8 && unicode_is_flag_letter(cells[x]))
			canvas_cell(canvas, cells[x]);
	}
}

int canvas_text(struct canvas *canvas, const char *text, bool escapes)
{
	uint32_t cell;

	while (*text) {
		if (cell_next_printed(&text, escapes, &cell))
			return -1;
		canvas_cell(canvas, cell);
	}
	return 0;
}

/* Replaces the whole screen, and leaves the cursor at the top left. */
void canvas_page(struct canvas *canvas, const struct page *page)
{
	canvas_cell(canvas, '\f');
	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++) {
		canvas_move(canvas, 0, y);
		for (unsigned int x = 0; x < page->rows[y].length; x++)
			canvas_cell(canvas, page->rows[y].cells[x]);
	}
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
