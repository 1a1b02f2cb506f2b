// SPDX-License-Identifier: GPL-2.0
/*
 * The glass in colour. A cell is three characters by two, which in Braille
 * dots holds a glyph's 5x8 pixels; a small terminal gets one character a cell.
 */
#include <string.h>
#include <unistd.h>

#include "program.h"

#define BRAILLE		0x2800
#define CELL_WIDTH	3
#define CELL_HEIGHT	2
#define LINES_BELOW_MIN	4
#define END_LINE	"\033[0m\033[K\r\n"

/* The frame, the status line and the latest violation. */
unsigned int paint_height(bool large)
{
	return display.rows * (large ? CELL_HEIGHT : 1) + 4;
}

static unsigned int paint_width(bool large)
{
	return display.cols * (large ? CELL_WIDTH : 1) + 2;
}

/* Measures the @terminal of the standard output, and returns whether the large glass fits it. */
bool paint_fits_large(struct winsize *terminal)
{
	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, terminal) || !terminal->ws_row)
		*terminal = (struct winsize){ .ws_row = 24, .ws_col = 80 };
	return paint_width(true) <= terminal->ws_col &&
	       paint_height(true) + LINES_BELOW_MIN <= terminal->ws_row;
}

/* The two by four pixels from @x, @y, taking every @step-th. */
static void paint_dots(FILE *out, const uint8_t *shape, unsigned int x, unsigned int y,
		       unsigned int step)
{
	static const uint8_t dot[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int dots = 0;

	for (unsigned int dy = 0; dy < 4; dy++)
		for (unsigned int dx = 0; dx < 2; dx++)
			if (shape[y + dy * step] & 0x10 >> (x + dx * step))
				dots |= dot[dy][dx];
	moemu_print_utf8(dots ? BRAILLE + dots : ' ', out);
}

static void paint_cell(FILE *out, unsigned int row, unsigned int col, unsigned int line, bool large)
{
	bool cursor = row == display.row && col == display.col;
	bool underline = cursor && display.setting[MOEMU_UNDERLINE];
	bool block = cursor && display.setting[MOEMU_BLOCK];
	uint8_t code = display.cells[row][col], pixels[MOEMU_GLYPH_HEIGHT] = { };
	const uint8_t *shape = moemu_shape(&display, code);

	if (shape)
		memcpy(pixels, shape, sizeof(pixels));
	if (underline)
		pixels[MOEMU_GLYPH_HEIGHT - 1] = 0x1f;
	fputs(block ? "\033[5;7m" : underline && !large ? "\033[4m" : "", out);

	if (!shape && !line) {
		fputs(large ? " " : "", out);
		moemu_print_code(&display, code, out);
		fputs(large ? " " : "", out);
	} else if (large) {
		for (unsigned int x = 0; x < CELL_WIDTH; x++)
			paint_dots(out, pixels, 2 * x, 4 * line, 1);
	} else {
		paint_dots(out, pixels, 1, 1, 2);
	}
	fputs(cursor ? "\033[24;25;27m" : "", out);
}

/* Black on the backlight's colour, from the 6x6x6 cube that every terminal has. */
static void paint_colours(FILE *out)
{
	static const unsigned int yellow_green[] = { 180, 255, 70 };
	const uint32_t *rgb = &display.setting[MOEMU_RED];
	unsigned int level = 128 + display.setting[MOEMU_BRIGHTNESS] / 2, cube = 0;
	bool white = rgb[0] == 255 && rgb[1] == 255 && rgb[2] == 255;

	for (int i = 0; i < 3; i++)
		cube = 6 * cube + (white ? yellow_green[i] : rgb[i]) * level * 6 / (256 * 256);
	fprintf(out, "\033[38;5;16;48;5;%um", display.lit ? 16 + cube : 241);
}

void paint(FILE *out, bool large)
{
	unsigned int lines = large ? CELL_HEIGHT : 1, kept = display.violations;

	print_rule(out, "┌", paint_width(large) - 2, "┐" END_LINE);
	for (unsigned int y = 0; y < display.rows * lines; y++) {
		fputs("│", out);
		paint_colours(out);
		for (unsigned int col = 0; col < display.cols; col++)
			paint_cell(out, y / lines, col, y % lines, large);
		fputs("\033[0m│" END_LINE, out);
	}
	print_rule(out, "└", paint_width(large) - 2, "┘" END_LINE);
	print_status(out);

	if (kept > MOEMU_VIOLATIONS_KEPT)
		kept = MOEMU_VIOLATIONS_KEPT;
	fprintf(out, END_LINE "\033[31m%s\033[0m\033[K", kept ? display.violation[kept - 1] : "");
}
