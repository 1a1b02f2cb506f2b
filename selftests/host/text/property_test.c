// SPDX-License-Identifier: GPL-2.0
/* What must hold for any input, tried on seeded streams. */
#include "desk.h"
#include "kselftest_harness.h"

#define SEEDS		300
#define WRITES		30

static struct desk desk;

static void start_any_display(u64 *seed)
{
	static const struct mo_size sizes[] = { { 8, 2 }, { 16, 2 }, { 20, 4 }, { 40, 2 } };
	struct mo_size size = DRAW_FROM(seed, sizes);
	enum mo_rom rom = MO_ROM_A00 + draw(seed, 3);

	desk_start(&desk, size, rom, draw(seed, 2));
	desk.screen.wrap = draw(seed, 2);
	desk.screen.scroll = draw(seed, 2);
}

static size_t hostile_token(u64 *seed, u8 *out)
{
	static const char *const tokens[] = {
		"\xfe", "\xfeX", "\xfe\x93\x01", "\xfe\xca\xf5\xa0\x80", "\xfe@", "þ", "\xc0\x8a",
		"\xe0\x83\xbe", "\u010a", "\u01fe", "\uff0d", "\uffbe", "\b", "\n", "\f", "\r",
		"\e", "\e[", "\e[L", "\e[LG1fefe0a0d0c08fefe;", "\e[Lx254y254;", "\e[254;10H",
		"\e[LC", "\e[LB", "\e[LR", "\e[LI", "\xc3", "\xe2\x96",
		"e\u0323\u0302", "\u00e2\u0323", "\u03b9\u0308\u0301", "\u304b\u3099",
		"\u30cf\u309a", "\uff76\uff9e", "\u0438\u0306", "\u1f84",
		"\e[<254c", "\e[<10c", "\e[<13c", "\e[254b", "\e[3@", "\e[2P", "\e[4h", "\e[4l",
		"\e[1L", "\e[M", "\e[2;3r", "\eD", "\eM", "\e[?7h", "\e[?7l", "\e[I", "\e[Z",
		"\e(0", "\e(B", "\e)0", "\16", "\17", "\e[11m", "\e[m", "\ec",
		"\e[<37b", "\e[<9;10;;2b", "\e[<1;3;4;1b", "\e[<1d20:48", "\e[<9d-6.5", "\e[<3d8",
		"\e[<1d+1,5", "−", "\e[<-.5e1;7,5b", "\e[<1o", "\e[<o",
	};

	switch (draw(seed, 3)) {
	case 0:
		return sprintf((char *)out, "%s", DRAW_FROM(seed, tokens));
	case 1:
		return encode_utf8(draw(seed, draw(seed, 2) ? 0x400 : 0x10000), out);
	default:
		*out = draw(seed, 256);
		return 1;
	}
}

/* Clear, cursor moves and modes, and defining a glyph. */
static unsigned int commands_other_than_drawing(void)
{
	u64 count = desk.dev.count[MOEMU_COMMANDS];

	for (const char *opcode = "XGHLMCQRJKSTN"; *opcode; opcode++)
		count -= desk.dev.count_op[(u8)*opcode];
	return count;
}

static bool glass_is_frame(void)
{
	for (unsigned int y = 0; y < desk.dev.rows; y++)
		if (memcmp(desk.dev.cells[y], desk.frame.codes + y * desk.dev.cols, desk.dev.cols))
			return false;
	return true;
}

/* A 0xFE in text would also take the next character from the glass. */
TEST(no_input_becomes_a_command_or_a_control_character)
{
	for (u64 number = 0; number < 3 * SEEDS; number++) {
		u64 seed = number;

		start_any_display(&seed);
		desk.screen.encoding = number % 4;
		/* The same bytes, read in pairs. */
		if (!draw(&seed, 8))
			desk_print(&desk, draw(&seed, 2) ? "\xff\xfe" : "\xfe\xff");
		for (int i = 0; i < WRITES; i++) {
			u8 bytes[256];
			size_t len = 0;

			for (int tokens = 1 + draw(&seed, 8); tokens; tokens--)
				len += hostile_token(&seed, bytes + len);
			write_once(&desk.stream, &desk.screen, bytes, len);
			desk_flush(&desk);
			ASSERT_TRUE(glass_is_frame()) TH_LOG("seed %llu", number);
		}
		ASSERT_EQ(0, commands_other_than_drawing()) TH_LOG("seed %llu", number);
		ASSERT_EQ(0, desk.dev.count[MOEMU_CONTROLS]) TH_LOG("seed %llu", number);
		ASSERT_EQ(0, desk.dev.count[MOEMU_NV_WRITES]) TH_LOG("seed %llu", number);
		ASSERT_EQ(0, desk.dev.violations) TH_LOG("seed %llu", number);
	}
}

TEST(no_cell_has_a_special_code)
{
	for (enum mo_rom rom = 0; rom < MO_ROM_COUNT; rom++) {
		for (u32 code = 0; code <= U8_MAX; code++)
			ASSERT_FALSE(is_special_on_wire(mo_charset_look(MOLCD_CELL_CODE | code,
									rom).code));
		for (u32 c = ' '; c <= U16_MAX; c++)
			ASSERT_FALSE(is_special_on_wire(mo_charset_look(c, rom).code));
	}
}

static size_t glyph_token(u64 *seed, u8 *out)
{
	static const char *const tokens[] = { "\n", "\r", "\b", "\e[H", "\e[K", "\e[A", "a", " " };
	static const u16 letters[][2] = {
		{ 0xe0, 12 }, { u'▁', 8 }, { u'а', 32 }, { u'ά', 35 }, { u'Ạ', 90 },
		{ u'カ', 31 }, { u'“', 2 }, { u'…', 1 }, { u'♥', 1 }, { u'℃', 1 },
	};
	const u16 *range = letters[draw(seed, draw(seed, 2) ? 2 : ARRAY_SIZE(letters))];

	if (!draw(seed, 60))
		return sprintf((char *)out, "\e[LG%u1f;", draw(seed, 8));
	if (!draw(seed, 3))
		return sprintf((char *)out, "%s", DRAW_FROM(seed, tokens));
	return encode_utf8(range[0] + draw(seed, range[1]), out);
}

/* Each has the font's pixels; or none, if it is in the ROM or all slots are in use. */
static bool cells_have_their_glyphs(void)
{
	u8 used = desk.screen.user_slots;
	bool wanting = false;

	for (unsigned int y = 0; y < desk.dev.rows; y++) {
		for (unsigned int x = 0; x < desk.dev.cols; x++) {
			u64 wanted = mo_charset_look(desk.screen.cells[y][x], desk.rom).glyph;
			u64 glyph = desk_glyph_at(&desk, x, y);

			if (glyph && glyph != wanted)
				return false;
			used |= glyph ? BIT(desk.dev.cells[y][x]) : 0;
			wanting |= wanted && !glyph;
		}
	}
	return !wanting || used == U8_MAX;
}

static bool glyphs_were_kept(const struct mo_screen *screen, const struct mo_frame *frame)
{
	for (unsigned int i = 0; i < mo_cells(screen->size); i++) {
		unsigned int x = i % screen->size.cols, y = i / screen->size.cols;
		u8 code = frame->codes[i];

		if (screen->cells[y][x] != desk.screen.cells[y][x] || code >= MOLCD_GLYPHS ||
		    desk.screen.user_slots & BIT(code) || code == desk.frame.codes[i])
			continue;
		/* A glyph never moves, and loses its slot only when no other is free. */
		if (desk.frame.codes[i] < MOLCD_GLYPHS || desk.frame.glyphs.slots != U8_MAX)
			return false;
	}
	return true;
}

/* Writes also overtake the wire, so that slots change hands in the middle of a redraw. */
TEST(no_visible_cell_changes_shape)
{
	u64 definitions = 0;

	for (u64 number = 0; number < SEEDS; number++) {
		u64 seed = number;

		start_any_display(&seed);
		desk.watching = true;
		desk_print(&desk, "");
		for (int i = 0; i < 2 * WRITES; i++) {
			struct mo_screen screen = desk.screen;
			struct mo_frame frame = desk.frame;
			u8 bytes[64];
			size_t len = 0;

			for (int tokens = 1 + draw(&seed, 6); tokens; tokens--)
				len += glyph_token(&seed, bytes + len);
			write_once(&desk.stream, &desk.screen, bytes, len);
			if (desk_advance(&desk, draw(&seed, 8)))
				ASSERT_TRUE(cells_have_their_glyphs()) TH_LOG("seed %llu", number);
			ASSERT_TRUE(glyphs_were_kept(&screen, &frame)) TH_LOG("seed %llu", number);
		}
		ASSERT_EQ(0, desk.accidents) TH_LOG("seed %llu", number);
		definitions += desk.dev.count_op['N'];
	}
	EXPECT_GT(definitions, SEEDS * 2 * MOLCD_GLYPHS);
}

TEST_HARNESS_MAIN
