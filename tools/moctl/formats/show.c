// SPDX-License-Identifier: GPL-2.0

#include "show.h"

#define CIRCLED_ZERO	0x24ea
#define CIRCLED_ONE	0x2460

static uint32_t readable(uint32_t cell)
{
	uint32_t code = cell & ~MOLCD_CELL_CODE;

	if (cell & MOLCD_CELL_CODE && code < MOLCD_GLYPHS)
		return code ? CIRCLED_ONE + code - 1 : CIRCLED_ZERO;
	if (is_control(code) || (cell & MOLCD_CELL_CODE && code > '~'))
		return REPLACEMENT;
	return code;
}

static void show_row(const struct molcd_screen *screen, unsigned int y, bool json)
{
	for (unsigned int x = 0; x < screen->cols; x++) {
		uint32_t c = readable(screen->cells[y * screen->cols + x]);

		if (json && (c == '"' || c == '\\'))
			putchar('\\');
		utf8_print(stdout, c);
	}
}

static void show_border(unsigned int cols)
{
	putchar('+');
	while (cols--)
		putchar('-');
	puts("+");
}

void show_text(const struct molcd_screen *screen, bool framed)
{
	const char *side = framed ? "|" : "";

	if (framed)
		show_border(screen->cols);
	for (unsigned int y = 0; y < screen->rows; y++) {
		fputs(side, stdout);
		show_row(screen, y, false);
		puts(side);
	}
	if (framed)
		show_border(screen->cols);
}

static void show_table(const char *name, const uint8_t *numbers, unsigned int rows,
		       unsigned int cols)
{
	printf("  \"%s\": [\n", name);
	for (unsigned int y = 0; y < rows; y++) {
		for (unsigned int x = 0; x < cols; x++)
			printf("%s%u", x ? ", " : "    [", *numbers++);
		puts(y + 1 < rows ? "]," : "]");
	}
	puts("  ],");
}

static const char *flag(const struct molcd_screen *screen, uint32_t bit)
{
	return screen->flags & bit ? "true" : "false";
}

void show_json(const struct molcd_screen *screen)
{
	printf("{\n  \"cols\": %u,\n  \"rows\": %u,\n  \"text\": [\n", screen->cols, screen->rows);
	for (unsigned int y = 0; y < screen->rows; y++) {
		fputs("    \"", stdout);
		show_row(screen, y, true);
		puts(y + 1 < screen->rows ? "\"," : "\"");
	}
	puts("  ],");
	show_table("codes", screen->codes, screen->rows, screen->cols);
	show_table("glyphs", (const uint8_t *)screen->glyphs, MOLCD_GLYPHS, MOLCD_GLYPH_ROWS);
	printf("  \"cursor\": { \"x\": %u, \"y\": %u, \"underline\": %s, \"blink\": %s },\n",
	       screen->x, screen->y, flag(screen, MOLCD_SCREEN_UNDERLINE),
	       flag(screen, MOLCD_SCREEN_BLINK));
	printf("  \"off\": %s,\n  \"untouched\": %s\n}\n", flag(screen, MOLCD_SCREEN_OFF),
	       flag(screen, MOLCD_SCREEN_UNTOUCHED));
}
