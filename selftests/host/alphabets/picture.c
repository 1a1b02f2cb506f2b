// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: picture <SCREENS >PICTURE.ppm, or picture font >PICTURE.ppm
 *
 * Draws emulated 20x4 displays. Each has a line in SCREENS with the name of its
 * ROM, and then a line for each row. With "font", draws every glyph instead.
 *
 * No chart gives a ROM's pixels here, so look-alikes stand in for its characters.
 */
#include "ascii.h"
#include "wide.h"
#include "text/letters.h"

#define DOT		4
#define CELL_WIDTH	(MO_CELL_WIDTH + 1)
#define CELL_HEIGHT	(MOLCD_GLYPH_ROWS + 1)
#define SHEET_COLS	43
#define SHEET_ROWS	31

enum ink { MARGIN, UNLIT, LIT };

static const struct mo_size size = { 20, 4 };
static u8 sheet[SHEET_ROWS * CELL_HEIGHT][SHEET_COLS * CELL_WIDTH];

static u64 look_alike(u32 c)
{
	u64 bitmap = font_glyph(c);

	c = mo_letter_last_alias(c);
	for (size_t i = 0; !bitmap && i < ARRAY_SIZE(ascii); i++) {
		for (unsigned int y = 0; ascii[i][0] == c && ascii[i][y + 1]; y++) {
			char digit[] = { ascii[i][y + 1], '\0' };

			bitmap |= strtoull(digit, NULL, 32) << 8 * y;
		}
	}
	return bitmap;
}

static void draw_cell(unsigned int col, unsigned int row, u64 bitmap)
{
	if (row >= SHEET_ROWS - 1) {
		fputs("picture: too much for one sheet\n", stderr);
		exit(EXIT_FAILURE);
	}
	for (unsigned int y = 0; y < MOLCD_GLYPH_ROWS; y++)
		for (unsigned int x = 0; x < MO_CELL_WIDTH; x++)
			sheet[row * CELL_HEIGHT + y][col * CELL_WIDTH + x] =
				bitmap >> 8 * y & 0x10 >> x ? LIT : UNLIT;
}

/* These two return the rows of the sheet that they have used, with a margin. */
static unsigned int draw_font(void)
{
	unsigned int count = 0, cols = SHEET_COLS - 2;

	for (u32 c = ' '; c <= U16_MAX; c++) {
		if (mo_letter_alias(c) || !font_glyph(c))
			continue;
		draw_cell(1 + count % cols, 1 + count / cols, font_glyph(c));
		count++;
	}
	return DIV_ROUND_UP(count, cols) + 2;
}

static unsigned int draw_screens(void)
{
	wchar_t line[LINE_MAX_CHARS];
	static struct desk desk;
	unsigned int count;

	for (count = 0; read_line(stdin, line); count++) {
		wchar_t text[LINE_MAX_CHARS] = L"";
		enum mo_rom rom = 0;

		for (char name[LINE_MAX_CHARS]; rom < MO_ROM_COUNT; rom++)
			if (wcstombs(name, line, sizeof(name)) &&
			    !strcmp(name, mo_rom_names[rom]))
				break;
		if (rom == MO_ROM_COUNT) {
			fprintf(stderr, "picture: %ls is no ROM\n", line);
			exit(EXIT_FAILURE);
		}
		start_display(&desk, size, rom);

		for (unsigned int y = 0; y < size.rows && read_line(stdin, line); y++)
			swprintf(text + wcslen(text), LINE_MAX_CHARS / size.rows, L"%ls\n", line);
		show_text(&desk, text);

		for (unsigned int i = 0; i < mo_cells(size); i++) {
			unsigned int x = i % size.cols, y = i / size.cols;
			u32 c = character_at(&desk, x, y);

			draw_cell(1 + count % 2 * (size.cols + 1) + x,
				  1 + count / 2 * (size.rows + 1) + y,
				  desk_glyph_at(&desk, x, y) ?: look_alike(c));
		}
	}
	return DIV_ROUND_UP(count, 2) * (size.rows + 1) + 1;
}

int main(int argc, char **argv)
{
	static const u8 colours[][3] = {
		[MARGIN] = { 170, 205, 90 }, [UNLIT] = { 158, 194, 82 }, [LIT] = { 20, 35, 20 },
	};
	unsigned int rows = argc > 1 && !strcmp(argv[1], "font") ? draw_font() : draw_screens();
	unsigned int width = SHEET_COLS * CELL_WIDTH * DOT, height = rows * CELL_HEIGHT * DOT;

	printf("P6 %u %u 255\n", width, height);
	for (unsigned int y = 0; y < height; y++)
		for (unsigned int x = 0; x < width; x++)
			fwrite(colours[sheet[y / DOT][x / DOT]], sizeof(*colours), 1, stdout);
	return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
