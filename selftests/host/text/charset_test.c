// SPDX-License-Identifier: GPL-2.0
/* The ROMs, the font and the glyph slots. */
#include "desk.h"
#include "text/font.h"
#include "kselftest_harness.h"

#define HEART		"000a1f1f0e040000;"
#define HEART_PIXELS	0x0000040e1f1f0a00ULL

static const struct mo_size wide = { 40, 2 };
static struct desk desk;

static const char *utf8(u32 c)
{
	static u8 bytes[MO_UTF8_MAX + 1];

	bytes[encode_utf8(c, bytes)] = '\0';
	return (char *)bytes;
}

static u64 font_glyph(u32 c)
{
	u8 nearest;

	return mo_font_glyph(c, &nearest);
}

static const char *show_alone(u32 c)
{
	desk_print(&desk, "\f");
	desk_print(&desk, utf8(c));
	return desk_glass(&desk);
}

TEST(text_reads_right_whatever_the_rom)
{
	static const char *const lines[] = {
		"21.5°C Müller €5 C:\\tmp ~", "▁▂▃▄▅▆▇█", "███▌",
		"“a” ‘b’ ←↑→↓", "Łódź ÀÉÎõ",
	};

	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		for (size_t i = 0; i < 2 * ARRAY_SIZE(lines); i++) {
			desk_start(&desk, wide, rom, i % 2);
			desk_print(&desk, lines[i / 2]);
			EXPECT_STREQ(lines[i / 2], desk_glass(&desk)) TH_LOG("ROM %d", rom);
		}
	}
}

TEST(a_declared_rom_spares_the_slots)
{
	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		desk_start(&desk, wide, rom, true);
		desk_print(&desk, "°µäöüßΩ←→");
		EXPECT_STREQ("°µäöüßΩ←→", desk_glass(&desk));
		EXPECT_EQ(0, desk.dev.count_op[0x4e]);
	}
}

/* One shape serves both. */
static u32 twin(u32 c)
{
	static const u16 twins[][2] = { { u'β', u'ß' }, { 0x3bc, 0xb5 }, { 0x2126, 0x3a9 },
					{ 0xff65, u'·' }, { 0xff9f, u'°' } };

	for (size_t i = 0; i < ARRAY_SIZE(twins); i++)
		if (twins[i][0] == c)
			return twins[i][1];
	return c;
}

TEST(every_rom_code_agrees_with_the_emulator)
{
	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		unsigned int from_rom = 0;

		desk_start(&desk, wide, rom, true);
		for (u32 c = '!'; c <= U16_MAX; c++) {
			struct mo_look look = mo_charset_look(c, rom);

			/* Drawn, or the nearest ASCII. */
			if (look.glyph || (c > '~' && look.code >= ' ' && look.code < '~' &&
					   (look.code != '\\' || rom != MO_ROM_A00)))
				continue;
			if (c > '~' && look.code == '~' && rom != MO_ROM_A00)
				continue;
			show_alone(c);
			EXPECT_STREQ(utf8(twin(c)), desk_glass(&desk)) TH_LOG("ROM %d", rom);
			from_rom++;
		}
		EXPECT_GT(from_rom, 170);
	}
}

TEST(an_unknown_rom_gets_only_ascii_and_glyphs)
{
	for (u32 c = ' '; c <= 0x10ffff; c++) {
		struct mo_look look = mo_charset_look(c, MO_ROM_UNKNOWN);

		ASSERT_TRUE(look.code >= ' ' && look.code <= '~') TH_LOG("U+%04X", c);
		ASSERT_EQ(0, look.glyph & ~0x1f1f1f1f1f1f1f1fULL) TH_LOG("U+%04X", c);
	}
}

TEST(font_covers_what_it_should)
{
	static const u16 ranges[][2] = {
		{ 0xa1, 0xac }, { 0xae, 0xff }, { u'€', u'€' }, { u'←', u'↙' },
		{ u'‘', u'’' }, { u'“', u'„' }, { 0x2580, 0x259f },
	};

	desk_start(&desk, wide, MO_ROM_A00, false);
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (u32 c = ranges[i][0]; c <= ranges[i][1]; c++) {
			show_alone(c);
			EXPECT_STREQ(utf8(c), desk_glass(&desk));
			EXPECT_NE(0, desk_glyph_at(&desk, 0, 0)) TH_LOG("U+%04X", c);
		}
	}
	for (u32 dash = 0x2010; dash <= 0x2015; dash++)
		EXPECT_STREQ("-", show_alone(dash));
}

TEST(no_two_letters_look_alike)
{
	for (u32 a = 0xa1; a < 0x180; a++)
		for (u32 b = a + 1; font_glyph(a) && b < 0x180; b++)
			EXPECT_EQ(0, font_glyph(a) == font_glyph(b) ? a << 16 | b : 0);
}

TEST(blocks_have_their_heights_and_widths)
{
	u64 wider = ~0ULL;

	for (unsigned int height = 1; height <= 8; height++)
		EXPECT_EQ(0x1f1f1f1f1f1f1f1fULL << 8 * (8 - height), font_glyph(0x2580 + height));
	for (u32 c = u'█'; c <= u'▏'; wider = font_glyph(c++)) {
		EXPECT_EQ(0, font_glyph(c) & ~wider);
		EXPECT_EQ(0x1010101010101010ULL, font_glyph(c) & 0x1010101010101010ULL);
	}
	EXPECT_EQ(0x1c1c1c1c1c1c1c1cULL, font_glyph(u'▌'));
}

TEST(slots_run_out_and_come_back)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk.watching = true;
	desk_print(&desk, "àáâãäåèé\nêë€ä");
	EXPECT_STREQ("àáâãäåèé/eeEä", desk_glass(&desk));
	desk_print(&desk, "\e[H--");
	EXPECT_STREQ("--âãäåèé/êëEä", desk_glass(&desk));
	desk_print(&desk, "\fìíîïòóôõ");
	EXPECT_STREQ("ìíîïòóôõ", desk_glass(&desk));
	EXPECT_EQ(0, desk.accidents);
}

TEST(a_glyph_that_comes_back_is_not_sent_again)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	for (int i = 0; i < 3; i++) {
		desk_print(&desk, "\fàá");
		desk_print(&desk, "\fèé\e[Ld");
		desk_print(&desk, "\e[LD");
	}
	EXPECT_EQ(4, desk.dev.count_op[0x4e]);
}

TEST(the_japanese_rom_never_shows_a_yen_for_a_backslash)
{
	desk_start(&desk, wide, MO_ROM_A00, true);
	desk_print(&desk, "àáâãåèéê\\~↘≈");
	EXPECT_STREQ("àáâãåèéê/-/-", desk_glass(&desk));
}

TEST(the_users_glyphs_are_never_taken)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "\e[LG7" HEART "\3àáâãäåèé");
	EXPECT_STREQ("④àáâãäåee", desk_glass(&desk));
	desk_print(&desk, "\f\7");
	EXPECT_EQ(HEART_PIXELS, desk_glyph_at(&desk, 0, 0));
}

TEST(a_character_makes_way_for_the_users_glyph)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "€");
	ASSERT_EQ(7, desk.dev.cells[0][0]);
	desk_print(&desk, "\e[LG7" HEART "\7");
	EXPECT_STREQ("€⑧", desk_glass(&desk));
	EXPECT_EQ(HEART_PIXELS, desk_glyph_at(&desk, 1, 0));
	EXPECT_EQ(0, desk.dev.count[MOEMU_VISIBLE_REDEFS]);
}

TEST(a_loaded_bank_is_never_taken)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "é");
	mo_screen_load_bank(&desk.screen, 1);
	desk_print(&desk, "€ü");
	EXPECT_STREQ("eEu", desk_glass(&desk));
	EXPECT_EQ(1, desk.dev.count_op[0x4e]);
	EXPECT_EQ(0, desk.dev.count[MOEMU_VISIBLE_REDEFS]);
}

TEST_HARNESS_MAIN
