// SPDX-License-Identifier: GPL-2.0
/* Control characters, escapes and encodings, however the writes are cut. */
#include <iconv.h>

#include "desk.h"
#include "kselftest_harness.h"
#include "../../guest/text_cases.h"

static const struct mo_size small = { 8, 4 };
static struct desk desk;

/* Writes @first bytes, and then the rest in pieces of @piece. */
static const char *show(const struct text_case *test, size_t first, size_t piece)
{
	desk_start(&desk, small, MO_ROM_A02, true);
	desk.screen.wrap = test->mode & TEXT_WRAP;
	desk.screen.scroll = test->mode & TEXT_SCROLL;
	if (test->mode & TEXT_RAW)
		desk.screen.encoding = MO_ENCODING_RAW;
	if (test->mode & TEXT_LATIN1)
		desk.screen.encoding = MO_ENCODING_LATIN1;
	if (test->mode & TEXT_WINDOWS)
		desk.screen.encoding = MO_ENCODING_WINDOWS_1252;

	for (size_t at = 0, len = first; at < test->len; at += len, len = piece) {
		write_once(&desk.stream, &desk.screen, test->bytes + at, min(len, test->len - at));
		desk_flush(&desk);
	}
	close_stream(&desk.stream, &desk.screen);
	desk_flush(&desk);
	return desk.dev.violations ? desk.dev.violation[0] : desk_glass(&desk);
}

static void check_cases(struct __test_metadata *_metadata, const struct text_case *cases)
{
	for (const struct text_case *test = cases; test->bytes; test++) {
		size_t cut = 1;

		while (cut < test->len && !strcmp(test->glass, show(test, cut, test->len)))
			cut++;
		EXPECT_STREQ(test->glass, show(test, cut, test->len))
			TH_LOG("case %td, cut after %zu of %zu", test - cases, cut, test->len);
		EXPECT_STREQ(test->glass, show(test, 1, 1))
			TH_LOG("case %td, byte by byte", test - cases);
	}
}

TEST(charlcd_language)
{
	check_cases(_metadata, charlcd_cases);
}

TEST(encodings)
{
	check_cases(_metadata, encoding_cases);
}

TEST(ansi)
{
	check_cases(_metadata, ansi_cases);
}

TEST(terminal)
{
	check_cases(_metadata, terminal_cases);
}

TEST(utf16)
{
	check_cases(_metadata, utf16_cases);
}

TEST(editing)
{
	check_cases(_metadata, editing_cases);
}

TEST(line_drawing)
{
	check_cases(_metadata, line_drawing_cases);
}

TEST(drawing)
{
	check_cases(_metadata, drawing_cases);
}

/* Converts with the C library, and returns the length, which is 0 if @from has no such text. */
static size_t convert(const char *from, const char *to, const void *in, size_t len, void *out)
{
	iconv_t converter = iconv_open(to, from);
	size_t room = 8;

	assert(converter != (iconv_t)-1);
	iconv(converter, (char **)&in, &len, (char **)&out, &room);
	iconv_close(converter);
	return 8 - room;
}

TEST(windows_1252_agrees_with_iconv)
{
	for (unsigned int code = ' '; code <= U8_MAX; code++) {
		u32 wanted[2] = { htole32(MOLCD_CELL_CODE | code) };
		u8 byte = code;

		if (code != 0x7f)
			convert("WINDOWS-1252", "UTF-32LE", &byte, 1, wanted);
		desk_start(&desk, small, MO_ROM_A00, true);
		desk.screen.encoding = MO_ENCODING_WINDOWS_1252;
		write_once(&desk.stream, &desk.screen, &byte, 1);
		EXPECT_EQ(le32toh(wanted[0]), desk.screen.cells[0][0]);
	}
}

TEST(utf16_agrees_with_iconv)
{
	for (u32 c = 0xa0; c <= 0x10ffff; c += c < 0x11000 ? 37 : 4099) {
		u8 bytes[10] = { c & 1 ? 0xff : 0xfe, c & 1 ? 0xfe : 0xff };
		u32 wide = htole32(c);
		size_t len;

		if (!is_character(c) || mo_charset_is_zero_width(c))
			continue;
		len = convert("UTF-32LE", c & 1 ? "UTF-16LE" : "UTF-16BE", &wide, 4, bytes + 2);
		memset(&desk.stream, 0, sizeof(desk.stream));
		mo_screen_init(&desk.screen, small);
		write_once(&desk.stream, &desk.screen, bytes, 2 + len);
		ASSERT_EQ(c, desk.screen.cells[0][0]);
		ASSERT_EQ(1, desk.screen.x);
	}
}

TEST(another_writer_inside_a_byte_order_mark_loses_nothing)
{
	static struct mo_stream other;

	for (int mark = 0; mark < 2; mark++) {
		desk_start(&desk, small, MO_ROM_A02, true);
		desk_print(&desk, "\xff");
		EXPECT_STREQ("ÿ", desk_glass(&desk));
		write_once(&other, &desk.screen, "bc", 2);
		desk_print(&desk, mark ? "\xfe\xac\x20" : "d");
		EXPECT_STREQ(mark ? " bc€" : "ÿbcd", desk_glass(&desk));
	}
}

TEST(a_writers_modes_are_its_own)
{
	static struct mo_stream other;
	static const char modes[] = "\e[4h\e(0\e)0\e[1;2r\e[?7h";

	desk_start(&desk, small, MO_ROM_A02, true);
	write_once(&other, &desk.screen, modes, strlen(modes));
	desk_print(&desk, "abc\rq\16\n2\n345678901");
	EXPECT_STREQ("q⑦/2/34567890", desk_glass(&desk));
}

TEST(a_region_that_the_screen_has_lost_is_forgotten)
{
	desk_start(&desk, (struct mo_size){ 8, 2 }, MO_ROM_A02, true);
	mo_screen_resize(&desk.screen, small);
	write_once(&desk.stream, &desk.screen, "\e[3;4r", 6);
	mo_screen_resize(&desk.screen, (struct mo_size){ 8, 2 });
	desk_print(&desk, "a\eEb\eEc");
	EXPECT_STREQ("b/c", desk_glass(&desk));
}

TEST(every_character_takes_one_cell_or_none)
{
	struct mo_screen *screen = &desk.screen;
	unsigned int invisible = 0;

	desk_start(&desk, small, MO_ROM_A00, true);
	for (u32 c = 0x80; c <= 0x10ffff; c++) {
		u8 bytes[MO_UTF8_MAX];

		if (!is_character(c))
			continue;
		screen->x = 0;
		write_once(&desk.stream, screen, bytes, encode_utf8(c, bytes));
		ASSERT_EQ(!mo_charset_is_zero_width(c), screen->x) TH_LOG("U+%04X", c);
		ASSERT_TRUE(!screen->x || screen->cells[0][0] == c) TH_LOG("U+%04X", c);
		invisible += !screen->x;
	}
	EXPECT_LT(invisible, 1500);
}

TEST(a_last_byte_shows_at_once_and_can_still_begin_a_character)
{
	desk_start(&desk, small, MO_ROM_A00, true);
	desk_print(&desk, "21\xdf");
	EXPECT_STREQ("21°", desk_glass(&desk));
	desk_print(&desk, "C \xe2");
	EXPECT_STREQ("21°C ß", desk_glass(&desk));
	desk_print(&desk, "\x86\x92!");
	EXPECT_STREQ("21°C →!", desk_glass(&desk));
}

TEST(another_writer_inside_a_character_loses_nothing)
{
	static struct mo_stream other;

	desk_start(&desk, small, MO_ROM_A02, true);
	desk_print(&desk, "a\xc3");
	write_once(&other, &desk.screen, "bc", 2);
	desk_print(&desk, "\xa4z");
	EXPECT_STREQ("aäbcz", desk_glass(&desk));

	desk_print(&desk, "\xc3");
	write_once(&other, &desk.screen, "\fnew text", 9);
	desk_print(&desk, "\xa4");
	EXPECT_STREQ("new text", desk_glass(&desk));
}

TEST(cursor_shows_where_the_next_character_goes)
{
	static const struct {
		const char *bytes;
		bool underline, block;
		unsigned int col, row;
	} steps[] = {
		{ "a\e[?25h", true, false, 1, 0 },
		{ "\e[LB\nbc", true, true, 2, 1 },
		{ "\e[Lc\e[LR", false, true, 3, 1 },
		{ "\e[Ld", false, false },
		{ "\e[LD\f12345678", false, true, 7, 0 },
		{ "\e[Ly9;", false, false },
		{ "\e[3;4H\e[?12;25h", true, true, 3, 2 },
		{ "\e[?25l", false, false },
	};

	desk_start(&desk, small, MO_ROM_A00, true);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		desk_print(&desk, steps[i].bytes);
		EXPECT_EQ(steps[i].underline, desk.dev.setting[MOEMU_UNDERLINE]) TH_LOG("%zu", i);
		EXPECT_EQ(steps[i].block, desk.dev.setting[MOEMU_BLOCK]) TH_LOG("%zu", i);
		if (steps[i].underline || steps[i].block) {
			EXPECT_EQ(steps[i].col, desk.dev.col) TH_LOG("%zu", i);
			EXPECT_EQ(steps[i].row, desk.dev.row) TH_LOG("%zu", i);
		}
	}
}

TEST_HARNESS_MAIN
