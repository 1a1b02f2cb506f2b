// SPDX-License-Identifier: GPL-2.0
/* The escapes for bars, tall digits and overlays. */
#include "desk.h"
#include "text/shapes.h"
#include "kselftest_harness.h"

#define MINUTES		(24 * 60)
#define BLOCK		0x1f1f1f1f1f1f1f1fULL
#define LARGE_12	"▄█  ▀▀█/ █  ▄▄█/ █  █/▀▀▀ ▀▀▀"

static const struct mo_size big = { 20, 4 };
static struct desk desk;
static struct mo_stream other;

static void other_prints(const char *text)
{
	write_once(&other, &desk.screen, text, strlen(text));
	desk_flush(&desk);
}

/* What a cell of the glass shows: a glyph's pixels, or else a ROM code in the top byte. */
static u64 look_at(unsigned int x, unsigned int y)
{
	u8 code = desk.dev.cells[y][x];

	/* Only the Japanese ROM is taken to have the block there. */
	if (code == 0xff)
		return BLOCK;
	return code < MOEMU_GLYPHS ? desk_glyph_at(&desk, x, y) : 0x80ULL << 56 | code;
}

/* The lit pixels in the top line of a row, from column @from on. */
static unsigned int bar_pixels(unsigned int from, unsigned int y)
{
	unsigned int pixels = 0;

	for (unsigned int x = from; x < desk.dev.cols; x++)
		if (!(look_at(x, y) >> 63))
			pixels += __builtin_popcount(look_at(x, y) & 0x1f);
	return pixels;
}

TEST(a_bar_is_its_share_of_its_field)
{
	static const struct {
		const char *bytes;
		unsigned int pixels, cursor;
	} bars[] = {
		{ "\e[<37b", 37, 20 },
		{ "\e[<b", 0, 20 },
		{ "\e[<101b", 100, 20 },
		{ "\e[<1;3;2b", 3, 2 },
		{ "\e[<2;3;2b", 7, 2 },
		{ "\e[11G\e[<50;;99b", 25, 20 },
		{ "\e[<3000000000000;4000000000000b", 75, 20 },
		{ "\e[<99999999999999999999999;5b", 100, 20 },
		{ "\e[<12.0b", 12, 20 },
		{ "\e[<12,6b", 13, 20 },
		{ "\e[< +42%b", 42, 20 },
		{ "\e[<-2b", 0, 20 },
		{ "\e[<.75;1b", 75, 20 },
		{ "\e[<3;7.5b", 40, 20 },
		{ "\e[<-60;-80b", 75, 20 },
		{ "\e[<50;0.0b", 50, 20 },
		{ "\e[<0.33333333333333333333333333;1b", 33, 20 },
		{ "\e[<2.14748e+09;4294967296b", 50, 20 },
		{ "\e[<1e-05;4E-5b", 25, 20 },
		{ "\e[<1e999;1e-999b", 100, 20 },
		{ "\e[<1e-999;1e999b", 0, 20 },
		{ "\e[4G\e[<7;20;;1b", 7, 4 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		desk_start(&desk, big, MO_ROM_A02, true);
		desk_print(&desk, bars[i].bytes);
		EXPECT_EQ(bars[i].pixels, bar_pixels(0, 0)) TH_LOG("bar %zu", i);
		EXPECT_EQ(bars[i].cursor, desk.screen.x) TH_LOG("bar %zu", i);
	}
	EXPECT_EQ(0x0303030303030303ULL, look_at(2, 0));
}

TEST(upward_bars_stand_side_by_side)
{
	static const char wanted[] = "█/█/█▃/██▃|";

	desk_start(&desk, big, MO_ROM_A02, true);
	desk_print(&desk, "\e[4H\e[<100;;;2b\e[<11;32;;2b\e[<3;16;2;2b|\e[<5;8;1;3b");
	EXPECT_EQ(0, strncmp(wanted, desk_glass(&desk), strlen(wanted)));
	EXPECT_EQ(0x0c0c0c0c0c000000ULL, look_at(4, 3));
}

static const char *shown(struct mo_size size, const char *bytes)
{
	desk_start(&desk, size, MO_ROM_A00, true);
	desk_print(&desk, bytes);
	return desk_glass(&desk);
}

TEST(a_number_is_laid_out_from_the_cursor)
{
	EXPECT_STREQ("▄█  █▀█C/ █ .█ █/ █ .█ █/▀▀▀ ▀▀▀",
		     shown(big, "\e[<2d1:0C"));
	/* The third digit would lose a column. */
	EXPECT_STREQ(LARGE_12, shown((struct mo_size){ 10, 4 }, "0123456789\r\e[<2d128"));
	/* A move ends the number, but not the tall digits. */
	EXPECT_STREQ(LARGE_12, shown(big, "\e[<2d1\e[5G2"));
}

TEST(signs_are_a_part_of_a_number)
{
	EXPECT_STREQ(" ▄█  ▀▀█/+ █  ▄▄█/  █  █/ ▀▀▀,▀▀▀",
		     shown(big, "\e[<2d+1,2"));
	EXPECT_STREQ(" ▄█/_ █/  █/ ▀▀▀", shown(big, "\e[<2d−1"));
}

TEST(the_size_gives_way_to_the_room)
{
	static const struct {
		struct mo_size size;
		const char *bytes;
		unsigned int cols, rows;
	} numbers[] = {
		{ { 20, 4 }, "\e[<9d12:34", 15, 4 },
		{ { 15, 4 }, "\e[<9d12:34", 15, 4 },
		{ { 14, 4 }, "\e[<9d12:34", 5, 2 },
		{ { 20, 4 }, "\e[<9d12:34:56", 8, 2 },
		{ { 16, 2 }, "\e[<9d12:34", 15, 2 },
		{ { 16, 2 }, "\e[<2d12:34", 15, 2 },
		{ { 20, 4 }, "\e[<3d12:34", 15, 2 },
		{ { 14, 4 }, "\e[<9d12−34", 5, 2 },
		{ { 8, 2 }, "\e[<9d12:34", 5, 2 },
		{ { 16, 1 }, "\e[<9d12:34", 5, 1 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		unsigned int rows = 1;

		/* Byte by byte, so that a larger size has been shown on the way. */
		desk_start(&desk, numbers[i].size, MO_ROM_A00, true);
		for (const char *byte = numbers[i].bytes; *byte; byte++)
			desk_print(&desk, (char[]){ *byte, '\0' });
		for (const char *glass = desk_glass(&desk); *glass; glass++)
			rows += *glass == '/';
		EXPECT_EQ(numbers[i].rows, rows) TH_LOG("number %zu", i);
		EXPECT_EQ(numbers[i].cols, desk.screen.x) TH_LOG("number %zu", i);
	}
}

TEST(another_writer_inside_a_number_loses_nothing)
{
	desk_start(&desk, big, MO_ROM_A00, true);
	desk_print(&desk, "\e[<2d1");
	other_prints(" ");
	desk_print(&desk, "2");
	EXPECT_STREQ(LARGE_12, desk_glass(&desk));

	desk_print(&desk, "\f\e[<1d.\xe2");
	other_prints("x");
	desk_print(&desk, "\x88\x92.");
	EXPECT_STREQ("  x_/.   .", desk_glass(&desk));
}

struct picture {
	u64 cells[MO_LARGE_ROWS][MO_LARGE_COLS];
};

static struct picture picture_at(unsigned int left, struct mo_size size)
{
	struct picture picture = { };

	for (unsigned int y = 0; y < size.rows; y++)
		for (unsigned int x = 0; x < size.cols; x++)
			picture.cells[y][x] = look_at(left + x, y);
	return picture;
}

static const struct digit_size {
	unsigned int argument, uapi;
	struct mo_size cells;
	/* Of the four digits of a clock. */
	unsigned int columns[4];
} digit_sizes[] = {
	{ 1, MOLCD_DIGIT_MEDIUM, { 1, 2 }, { 0, 1, 3, 4 } },
	{ 2, MOLCD_DIGIT_LARGE, { 3, 4 }, { 0, 4, 8, 12 } },
	{ 3, MOLCD_DIGIT_WIDE, { 3, 2 }, { 0, 4, 8, 12 } },
};

static struct picture pictures[MO_DIGIT_STYLES][10];

/* Notes how each digit looks in each style, when it is alone on the glass. */
static void learn_pictures(const struct digit_size *size)
{
	for (unsigned int i = 0; i < MO_DIGIT_STYLES * 10; i++) {
		struct molcd_digit digit = { .size = size->uapi, .value = i % 10 };
		u32 *cells = desk.screen.cells[0];

		desk_start(&desk, big, MO_ROM_A02, true);
		desk_print(&desk, "");
		mo_shape_draw_digit(&desk.screen, &digit);
		for (unsigned int y = 0; y < size->cells.rows; cells = desk.screen.cells[++y % 4])
			for (unsigned int x = 0; x < size->cells.cols; x++)
				cells[x] = mo_shape_in_style(cells[x], i / 10);
		desk_flush(&desk);
		pictures[i / 10][i % 10] = picture_at(0, size->cells);
	}
}

TEST(no_two_digits_look_alike)
{
	for (size_t size = 0; size < ARRAY_SIZE(digit_sizes); size++) {
		learn_pictures(&digit_sizes[size]);
		for (unsigned int a = 0; a < MO_DIGIT_STYLES * 10; a++) {
			for (unsigned int b = 0; b < a; b++) {
				bool alike = !memcmp(&pictures[a / 10][a % 10],
						     &pictures[b / 10][b % 10], sizeof(**pictures));

				EXPECT_FALSE(alike && a % 10 != b % 10)
					TH_LOG("size %zu: %u and %u", size, a, b);
			}
		}
	}
}

/* Returns the style in which all four @digits are on the glass, or -1. */
static int style_of_clock(const struct digit_size *size, const unsigned int *digits)
{
	for (int style = 0; style < MO_DIGIT_STYLES; style++) {
		unsigned int right = 0;

		for (int i = 0; i < 4; i++) {
			struct picture seen = picture_at(size->columns[i], size->cells);

			right += !memcmp(&seen, &pictures[style][digits[i]], sizeof(seen));
		}
		if (right == 4)
			return style;
	}
	return -1;
}

/* Draws every @step-th minute of a day, and counts how many took each style. */
static void run_clock(struct __test_metadata *_metadata, const struct digit_size *size,
		      unsigned int user_glyphs, unsigned int step, unsigned int *styles)
{
	desk_start(&desk, big, MO_ROM_A00, false);
	for (unsigned int slot = 0; slot < user_glyphs; slot++)
		mo_screen_set_glyph(&desk.screen, slot, slot + 1);

	for (unsigned int minute = 0; minute < MINUTES; minute += step) {
		unsigned int digits[] = {
			minute / 600, minute / 60 % 10, minute % 60 / 10, minute % 10,
		};
		unsigned int pixels = minute * 7 % 21;
		char frame[80];
		int style;

		sprintf(frame, "\f\e[<%ud%u%u:%u%u\e[<d\e[1;17H21°C\e[4;17H\e[<%u;20b",
			size->argument, digits[0], digits[1], digits[2], digits[3], pixels);
		desk_print(&desk, frame);

		style = style_of_clock(size, digits);
		ASSERT_LE(0, style) TH_LOG("size %u, minute %u", size->argument, minute);
		styles[style]++;
		if (user_glyphs <= MOLCD_GLYPHS - 2)
			ASSERT_EQ(pixels, bar_pixels(16, 3)) TH_LOG("minute %u", minute);
		ASSERT_EQ(0, memcmp("21", &desk.dev.cells[0][16], 2));
		ASSERT_NE('?', desk.dev.cells[0][18]);
		ASSERT_EQ('C', desk.dev.cells[0][19]);
	}
	EXPECT_EQ(0, desk.dev.violations);
}

TEST(a_clock_is_tall_and_whole_at_every_minute)
{
	for (size_t size = 0; size < ARRAY_SIZE(digit_sizes); size++) {
		unsigned int styles[MO_DIGIT_STYLES] = { };

		learn_pictures(&digit_sizes[size]);
		run_clock(_metadata, &digit_sizes[size], 0, 1, styles);
		TH_LOG("size %u: %u minutes in the full style, %u in the sparing one",
		       digit_sizes[size].argument, styles[MO_DIGITS_FULL],
		       styles[MO_DIGITS_SPARING]);
		EXPECT_EQ(0, styles[MO_DIGITS_PLAIN]);
	}
}

TEST(a_clock_is_whole_however_few_slots_are_left)
{
	for (size_t size = 0; size < ARRAY_SIZE(digit_sizes); size++) {
		unsigned int styles[MO_DIGIT_STYLES] = { };

		learn_pictures(&digit_sizes[size]);
		for (unsigned int taken = 1; taken <= MOLCD_GLYPHS; taken++)
			run_clock(_metadata, &digit_sizes[size], taken, 13, styles);
		EXPECT_LT(0, styles[MO_DIGITS_FULL]);
		EXPECT_LT(0, styles[MO_DIGITS_PLAIN]);
	}
}

TEST(a_clear_with_digits_does_not_blank_the_glass)
{
	u64 bytes;

	desk_start(&desk, big, MO_ROM_A00, false);
	desk_print(&desk, "\f\e[<2d12:34");
	bytes = desk.dev.count[MOEMU_TEXT] + desk.dev.count[MOEMU_COMMANDS];
	desk_print(&desk, "\f\e[<2d12:34");
	EXPECT_EQ(bytes, desk.dev.count[MOEMU_TEXT] + desk.dev.count[MOEMU_COMMANDS]);

	bytes = desk.dev.count[MOEMU_TEXT] + desk.dev.count_op['X'];
	desk_print(&desk, "\f\e[<2d12:35");
	EXPECT_GE(bytes + MO_LARGE_COLS * MO_LARGE_ROWS,
		  desk.dev.count[MOEMU_TEXT] + desk.dev.count_op['X']);
}

TEST(an_overlay_hides_the_screen_while_others_draw_on_it)
{
	EXPECT_STREQ("note", shown(big, "old\e[<1onote"));
	other_prints("\fnew");
	desk_print(&desk, "!");
	EXPECT_STREQ("note!", desk_glass(&desk));
	desk_print(&desk, "\e[<1oagain");
	EXPECT_STREQ("again", desk_glass(&desk));
	desk_print(&desk, "\e[<oer");
	EXPECT_STREQ("newer", desk_glass(&desk));

	desk_print(&desk, "\e[<1o\e[<1d12");
	close_stream(&desk.stream, &desk.screen);
	desk_flush(&desk);
	EXPECT_STREQ("newer", desk_glass(&desk));
}

TEST(an_overlay_follows_the_displays_settings)
{
	shown((struct mo_size){ 8, 2 }, "\e[<1oab");
	desk.screen.encoding = MO_ENCODING_LATIN1;
	desk.screen.wrap = true;
	desk_print(&desk, "\344defghij");
	EXPECT_STREQ("abädefgh/ij", desk_glass(&desk));
}

TEST(the_users_glyphs_come_back_after_an_overlay)
{
	shown(big, "\e[LG71f;\7\e[<1oàáâãåèéê");
	EXPECT_STREQ("àáâãåèéê", desk_glass(&desk));
	desk_print(&desk, "\e[<o");
	EXPECT_EQ(0x1f, desk_glyph_at(&desk, 0, 0));
}

TEST_HARNESS_MAIN
