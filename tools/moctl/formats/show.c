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
		return MO_REPLACEMENT;
	return code;
}

/* @text has room for ROW_SIZE. */
const char *row_text(const struct molcd_screen *screen, unsigned int y, char *text)
{
	u8 *end = (u8 *)text;

	for (unsigned int x = 0; x < screen->cols; x++)
		end += mo_utf8_encode(readable(screen->cells[y * screen->cols + x]), end);
	*end = '\0';
	return text;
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
	char text[ROW_SIZE];

	if (framed)
		show_border(screen->cols);
	for (unsigned int y = 0; y < screen->rows; y++)
		printf("%s%s%s\n", side, row_text(screen, y, text), side);
	if (framed)
		show_border(screen->cols);
}

static void show_table(struct json *json, const char *name, const uint8_t *numbers,
		       unsigned int rows, unsigned int cols)
{
	json_array(json, name, JSON_LINES);
	for (unsigned int y = 0; y < rows; y++) {
		json_array(json, NULL, JSON_ONE_LINE);
		for (unsigned int x = 0; x < cols; x++)
			json_number(json, NULL, *numbers++);
		json_end(json);
	}
	json_end(json);
}

/* Adds to an object that the caller has begun. */
void show_json_members(struct json *json, const struct molcd_screen *screen)
{
	char text[ROW_SIZE];

	json_number(json, "cols", screen->cols);
	json_number(json, "rows", screen->rows);
	json_array(json, "text", JSON_LINES);
	for (unsigned int y = 0; y < screen->rows; y++)
		json_string(json, NULL, row_text(screen, y, text));
	json_end(json);
	show_table(json, "codes", screen->codes, screen->rows, screen->cols);
	show_table(json, "glyphs", (const uint8_t *)screen->glyphs, MOLCD_GLYPHS, MOLCD_GLYPH_ROWS);

	json_object(json, "cursor", JSON_ONE_LINE);
	json_number(json, "x", screen->x);
	json_number(json, "y", screen->y);
	json_boolean(json, "underline", screen->flags & MOLCD_SCREEN_UNDERLINE);
	json_boolean(json, "blink", screen->flags & MOLCD_SCREEN_BLINK);
	json_end(json);
	json_boolean(json, "off", screen->flags & MOLCD_SCREEN_OFF);
	json_boolean(json, "untouched", screen->flags & MOLCD_SCREEN_UNTOUCHED);
}

void show_json(const struct molcd_screen *screen)
{
	struct json json = { 0 };

	json_object(&json, NULL, JSON_LINES);
	show_json_members(&json, screen);
	json_end(&json);
}
