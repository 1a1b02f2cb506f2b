// SPDX-License-Identifier: GPL-2.0
/* The glass as plain text. */
#include "program.h"

/* A preview in moctl has this file and the painter, and fills this in itself. */
struct moemu display;

void print_rows(FILE *out, const char *edge)
{
	for (unsigned int row = 0; row < display.rows; row++) {
		fputs(edge, out);
		for (unsigned int col = 0; col < display.cols; col++)
			moemu_print_code(&display, display.cells[row][col], out);
		fprintf(out, "%s\n", edge);
	}
}

void print_rule(FILE *out, const char *left, unsigned int width, const char *right)
{
	fputs(left, out);
	while (width--)
		fputs("─", out);
	fputs(right, out);
}

void print_status(FILE *out)
{
	const uint32_t *setting = display.setting;

	fprintf(out, "%s  light ", display.model->name);
	if (display.lit)
		fprintf(out, "%u", setting[MOEMU_BRIGHTNESS]);
	else
		fputs("off", out);
	fprintf(out, "  contrast %u", setting[MOEMU_CONTRAST]);
	for (unsigned int gpo = 0; gpo < display.model->gpos; gpo++)
		fprintf(out, "%s%s", gpo ? "" : "  GPO ",
			setting[MOEMU_GPO1 + gpo] ? "●" : "○");
	if (setting[MOEMU_UNDERLINE] || setting[MOEMU_BLOCK])
		fprintf(out, "  cursor %u,%u", display.col + 1, display.row + 1);
	if (setting[MOEMU_REMEMBER])
		fputs("  remember", out);
	if (setting[MOEMU_LOCK])
		fprintf(out, "  lock %#x", setting[MOEMU_LOCK]);
	if (display.violations)
		fprintf(out, "  violations %u", display.violations);
}

/* Line @y of the legend: each glyph's sign in the rows above, then its pixels. */
static void print_legend_line(FILE *out, unsigned int mask, unsigned int y)
{
	for (unsigned int glyph = 0; mask >> glyph; glyph++) {
		if (!(mask & 1 << glyph))
			continue;
		putc(' ', out);
		moemu_print_code(&display, y ? ' ' : glyph, out);
		putc(' ', out);
		for (int x = MOEMU_GLYPH_WIDTH - 1; x >= 0; x--)
			putc(display.glyph[glyph][y] & 1 << x ? '#' : '.', out);
	}
	putc('\n', out);
}

void print_picture(FILE *out)
{
	unsigned int mask = moemu_glyphs_on_show(&display);

	print_rule(out, "┌", display.cols, "┐\n");
	print_rows(out, "│");
	print_rule(out, "└", display.cols, "┘\n");
	for (unsigned int y = 0; mask && y < MOEMU_GLYPH_HEIGHT; y++)
		print_legend_line(out, mask, y);
	print_status(out);
	putc('\n', out);
}
