// SPDX-License-Identifier: GPL-2.0
/* The ROMs, the font and the glyph slots. */
#include <wctype.h>

#include "desk.h"
#include "text/letters.h"
#include "text/shapes.h"
#include "text/tables.h"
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

/* The ROMs have one shape for the sharp s and the beta. */
static u32 shape_of(u32 c)
{
	return mo_letter_last_alias(c == u'β' ? u'ß' : c);
}

TEST(every_rom_code_agrees_with_the_emulator)
{
	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		const struct mo_rom_run *run = mo_roms[rom].entries;
		unsigned int codes = 0;

		desk_start(&desk, wide, rom, true);
		for (unsigned int i = 0; i < mo_roms[rom].count; i++) {
			for (u32 c = run[i].c; c < run[i].c + run[i].count; c++, codes++) {
				show_alone(c);
				EXPECT_EQ(shape_of(c), shape_of(character_at(&desk, 0, 0)))
					TH_LOG("ROM %d, U+%04X", rom, c);
			}
		}
		EXPECT_GT(codes, 85);
		EXPECT_EQ(0, desk.dev.count_op[0x4e]);
	}
}

TEST(no_letter_of_a_rom_takes_a_slot)
{
	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		desk_start(&desk, wide, rom, true);
		for (unsigned int code = 0x10; code <= U8_MAX; code++) {
			u32 c = desk_chart(&desk, code);

			if (iswalpha(c) && !is_special_on_wire(code))
				EXPECT_EQ(0, mo_charset_look(c, rom).glyph)
					TH_LOG("ROM %d, code %#x", rom, code);
		}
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

/* With no slot to be had, a screen shows what each character falls back to. */
static const char *show_without_slots(enum mo_rom rom, const char *text)
{
	desk_start(&desk, wide, rom, true);
	mo_screen_load_bank(&desk.screen, 1);
	desk_print(&desk, text);
	return desk_glass(&desk);
}

TEST(twins_need_no_slot)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "МОСКВА ароса ΚΟΖΑΝΗ ορο");
	EXPECT_STREQ("MOCKBA apoca KOZANH opo", desk_glass(&desk));
	EXPECT_EQ(0, desk.dev.count_op[0x4e]);
}

TEST(the_rom_comes_before_a_twin)
{
	EXPECT_STREQ("ρνυ", show_without_slots(MO_ROM_ST7066_0B, "ρνυ"));
	EXPECT_STREQ("pvu", show_without_slots(MO_ROM_A02, "ρνυ"));
	EXPECT_STREQ("ΓΠΦκë", show_without_slots(MO_ROM_ST7066_0B, "ГПФкё"));
}

TEST(a_glyph_comes_before_the_capital)
{
	desk_start(&desk, wide, MO_ROM_A02, true);
	desk_print(&desk, "Привет, мир");
	EXPECT_STREQ("Пpивeт, миp", desk_glass(&desk));
	EXPECT_STREQ("ПpИBeT, MИp", show_without_slots(MO_ROM_A02, "Привет, мир"));
}

TEST(the_nearest_letter_comes_last)
{
	EXPECT_STREQ("npuBeT", show_without_slots(MO_ROM_A00, "Привет"));
	EXPECT_STREQ("KαlHµερα", show_without_slots(MO_ROM_A00, "Καλημέρα"));
}

TEST(accents_come_off_one_by_one)
{
	EXPECT_STREQ("Tiêng Viet", show_without_slots(MO_ROM_A02, "Tiếng Viẹt"));
	EXPECT_STREQ("Tieng Viet", show_without_slots(MO_ROM_A00, "Tiếng Việt"));
}

TEST(a_micro_never_reads_as_a_mega)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	mo_screen_load_bank(&desk.screen, 1);
	desk_print(&desk, "5\u00b5s 5\u03bcF");
	EXPECT_STREQ("5us 5uF", desk_glass(&desk));
}

TEST(kana_come_from_the_japanese_rom)
{
	EXPECT_STREQ("ｶﾀｶﾅ", show_without_slots(MO_ROM_A00, "カタカナ"));
	EXPECT_STREQ("ﾋﾗｶﾅ", show_without_slots(MO_ROM_A00, "ひらがな"));
	EXPECT_STREQ("ｺｰﾋｰ｡", show_without_slots(MO_ROM_A00, "コーヒー。"));
	EXPECT_STREQ("ｶﾞｽ", show_without_slots(MO_ROM_A00, "ｶﾞｽ"));

	desk_start(&desk, wide, MO_ROM_A00, true);
	desk_print(&desk, "ガがカ\u3099パ");
	EXPECT_STREQ("ガがガパ", desk_glass(&desk));
	EXPECT_EQ(2, desk.dev.count_op[0x4e]);
}

/* One slot is left, and each write adds something that needs it more. */
TEST(the_slot_goes_to_what_gains_most)
{
	static const char *const steps[][2] = {
		{ "…", "…" }, { "т", ".т" }, { "♥", ".T♥" }, { "ą", ".T*ą" },
		{ "ж", ".T*aж" }, { "ддд", ".T*ajддд" }, { "▃", ".T*ajddd▃" },
	};
	const struct molcd_bar bar = { .y = 1, .cells = 1, .pixels = 2 };

	desk_start(&desk, wide, MO_ROM_A00, false);
	for (unsigned int slot = 0; slot < MOLCD_GLYPHS - 1; slot++)
		mo_screen_set_glyph(&desk.screen, slot, HEART_PIXELS);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		desk_print(&desk, steps[i][0]);
		EXPECT_STREQ(steps[i][1], desk_glass(&desk));
	}

	ASSERT_EQ(0, mo_shape_draw_bar(&desk.screen, &bar));
	desk_flush(&desk);
	EXPECT_STREQ(".T*ajddd-/▍", desk_glass(&desk));
	EXPECT_EQ(0x1818181818181818ULL, desk_glyph_at(&desk, 0, 1));
	EXPECT_EQ(0, desk.dev.count[MOEMU_VISIBLE_REDEFS]);
}

TEST(quotes_leave_the_slots_to_letters)
{
	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "“”’…• ");
	desk_print(&desk, "zażółć gęślą ź");
	EXPECT_STREQ("\"\"'.* zażółć gęślą ź", desk_glass(&desk));
	EXPECT_EQ(0, desk.dev.count[MOEMU_VISIBLE_REDEFS]);
}

TEST(a_frequent_letter_wins_however_many_come_first)
{
	desk_start(&desk, (struct mo_size){ 40, 4 }, MO_ROM_A00, false);
	desk.screen.wrap = true;
	for (u32 c = 0x1ea0; c <= 0x1ef9; c++)
		desk_print(&desk, utf8(c));
	desk_print(&desk, "\e[4Hąąą");
	EXPECT_EQ(font_glyph(u'ą'), desk_glyph_at(&desk, 0, 3));
}

TEST(digits_take_slots_from_letters_and_give_them_back)
{
	struct molcd_digit digit = { .size = MOLCD_DIGIT_MEDIUM };

	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "\e[11Gбгджилпя");
	for (; digit.value < 10; digit.value++, digit.x++) {
		ASSERT_EQ(0, mo_shape_draw_digit(&desk.screen, &digit));
		desk_flush(&desk);
		EXPECT_EQ(0, desk.frame.missing_shapes);
		EXPECT_EQ(MO_DIGITS_FULL, desk.frame.digit_style);
	}
	EXPECT_EQ(0, memcmp("brdjulnR", desk.dev.cells[0] + 10, 8));
	EXPECT_EQ(0, desk.dev.count[MOEMU_VISIBLE_REDEFS]);

	desk_print(&desk, "\e[H\e[10X\e[2H\e[K");
	EXPECT_STREQ("          бгджилпя", desk_glass(&desk));
}

TEST(no_slot_changes_under_a_lock)
{
	const struct molcd_digit digit = { .x = 20, .size = MOLCD_DIGIT_MEDIUM, .value = 2 };
	struct mo_frame locked;

	desk_start(&desk, wide, MO_ROM_A00, false);
	desk_print(&desk, "“”…•");
	locked = desk.frame;
	write_once(&desk.stream, &desk.screen, "жж", strlen("жж"));
	ASSERT_EQ(0, mo_shape_draw_digit(&desk.screen, &digit));
	mo_frame_render(&locked, &desk.screen, desk.rom, false);
	EXPECT_TRUE(mo_glyph_sets_equal(&desk.frame.glyphs, &locked.glyphs));
	EXPECT_EQ(0, memcmp("\7\6\5\4jj", locked.codes, 6));
	EXPECT_EQ(MO_DIGITS_PLAIN, locked.digit_style);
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
	for (int declared = 0; declared < 2; declared++) {
		desk_start(&desk, wide, MO_ROM_A00, declared);
		desk_print(&desk, "àáâãåèéê");
		desk_print(&desk, "\\~↘≈");
		EXPECT_STREQ("àáâãåèéê/-/-", desk_glass(&desk));
	}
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
