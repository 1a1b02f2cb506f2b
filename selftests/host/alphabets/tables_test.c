// SPDX-License-Identifier: GPL-2.0
/* The tables are sorted, agree with Unicode, and hold every letter of the alphabets. */
#include "wide.h"
#include "text/letters.h"
#include "text/tables.h"
#include "kselftest_harness.h"

#define LONGEST_CHAIN	8
#define LAST_ALIASED	0x1ffff

static const struct mo_size line = { 40, 1 };
static struct desk desk;

/* Small letters beyond ASCII. The tests add the capitals. */
static const wchar_t *const alphabets[] = {
	/* Western and Nordic */
	L"àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿœßĳŀ",
	/* Polish, Czech, Slovak, Hungarian, Sorbian and Croatian */
	L"ąćęłńśźżčďěňřšťůžĺľŕőűđ",
	/* Romanian, Turkish, Azerbaijani and Maltese */
	L"ășțşţğıİəċġħ",
	/* Lithuanian, Latvian and Livonian */
	L"ėįųūāēģīķļņōŗǟḑȫȯȱȭȳ",
	/* Welsh, Irish, Esperanto and Sami */
	L"ŵŷẁẃẅỳḃḋḟṁṗṡṫĉĝĥĵŝŭŋŧǧǥǩʒǯ",
	/* Vietnamese */
	L"ạảấầẩẫậắằẳẵặẹẻẽếềểễệĩỉị",
	L"ọỏốồổỗộơớờởỡợũụủưứừửữựỵỷỹ",
	/* Greek */
	L"αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ",
	/* Russian */
	L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
	/* Ukrainian, Belarusian, Serbian, Macedonian and Bulgarian */
	L"ґєіїўђјљњћџѓѕќѐѝ",
	/* Kazakh, Tatar, Bashkir, Chuvash, Mari, Udmurt and Moldovan */
	L"әғқңөұүһҗҙҡҫӑӗӳҥӓӧӱӹӝӟӥӵӂ",
	/* Ossetian, Chechen, Abkhaz and Kildin Sami */
	L"ӕӏӷҕӡҟԥҭҳҵҷҽҿҩҋҏӆӎӈӭӣӯ",
	/* Signs */
	L"℃℉™№‰♪♥★⚠✔▶⏸⏹€₹₪₿₩♯♭♮☀⛅☁🌧❄⚡🌫🌙",
};

static u16 key_of(const struct mo_table *table, unsigned int index)
{
	return *(const u16 *)((const char *)table->entries + index * table->size);
}

TEST(tables_are_sorted)
{
	const struct mo_table *const tables[] = {
		&mo_roms[MO_ROM_A00], &mo_roms[MO_ROM_A02], &mo_roms[MO_ROM_ST7066_0B],
		&mo_drawings, &mo_bodies,
	};

	for (size_t t = 0; t < ARRAY_SIZE(tables); t++) {
		ASSERT_GT(tables[t]->count, 1);
		for (unsigned int i = 1; i < tables[t]->count; i++)
			EXPECT_LT(key_of(tables[t], i - 1), key_of(tables[t], i))
				TH_LOG("table %zu", t);
	}
}

static void check_pairs(struct __test_metadata *_metadata, const struct mo_pairs *pairs)
{
	EXPECT_EQ(pairs->count, wcslen(pairs->to)) TH_LOG("%ls", pairs->from);
	for (unsigned int i = 1; i < pairs->count; i++)
		EXPECT_LT(pairs->from[i - 1], pairs->from[i]) TH_LOG("%ls", pairs->from);
	/* The kernel's wide characters have 16 bits. */
	for (unsigned int i = 0; i < pairs->count; i++)
		EXPECT_GE(U16_MAX, pairs->from[i] | pairs->to[i]);
}

TEST(pairs_are_sorted_and_whole)
{
	const struct mo_accented *accented = mo_accented.entries;
	const struct mo_pairs *pairs = mo_aliases.entries;

	for (unsigned int i = 0; i < mo_accented.count; i++)
		check_pairs(_metadata, &accented[i].letters);
	for (unsigned int i = 0; i < mo_aliases.count; i++, pairs++) {
		check_pairs(_metadata, pairs);
		/* No range or earlier row hides it. */
		for (unsigned int j = 0; j < pairs->count; j++)
			EXPECT_EQ(pairs->to[j], mo_letter_alias(pairs->from[j]));
	}
}

TEST(ranges_are_sorted_and_whole)
{
	const struct mo_alias_range *range = mo_alias_ranges.entries;

	for (unsigned int i = 0; i < mo_alias_ranges.count; i++, range++) {
		EXPECT_TRUE(!i || range[-1].last < range->first) TH_LOG("U+%04X", range->first);
		EXPECT_EQ(0, (range->last + 1 - range->first) % range->count);
		for (unsigned int j = 0; j < range->count; j++)
			EXPECT_GE(U16_MAX, range->to[j]);
	}
}

TEST(rom_runs_do_not_overlap)
{
	for (enum mo_rom rom = MO_ROM_A00; rom < MO_ROM_COUNT; rom++) {
		const struct mo_rom_run *run = mo_roms[rom].entries;
		u32 end = 0;

		for (unsigned int i = 0; i < mo_roms[rom].count; i++, run++) {
			EXPECT_LE(end, run->c);
			EXPECT_LE(run->code + run->count, U8_MAX + 1);
			end = run->c + run->count;
		}
	}
}

/* The driver follows these chains in loops. */
TEST(chains_of_aliases_and_accents_end)
{
	for (u32 first = 1; first <= LAST_ALIASED; first++) {
		enum mo_accent accent;
		u32 c = first;

		for (int i = 0; c && i < LONGEST_CHAIN; i++)
			c = mo_letter_alias(c) ?: mo_letter_base(c, &accent);
		EXPECT_EQ(0, c) TH_LOG("U+%04X", first);
	}
}

TEST(no_drawing_is_hidden_by_an_alias)
{
	for (unsigned int i = 0; i < mo_drawings.count; i++)
		EXPECT_EQ(key_of(&mo_drawings, i), mo_letter_last_alias(key_of(&mo_drawings, i)));
	for (unsigned int i = 0; i < mo_bodies.count; i++)
		EXPECT_EQ(key_of(&mo_bodies, i), mo_letter_last_alias(key_of(&mo_bodies, i)));
}

/* A missing body gives no glyph, and a missing pair of accents an empty top row. */
TEST(every_accented_letter_is_drawn_with_its_accents)
{
	for (u32 c = 0; c <= U16_MAX; c++) {
		enum mo_accent accent;

		if (!mo_letter_base(c, &accent))
			continue;
		EXPECT_NE(0, font_glyph(c)) TH_LOG("U+%04X", c);
		if (mo_accents[accent].place == MO_ABOVE)
			EXPECT_NE(0, font_glyph(c) & 0xff) TH_LOG("U+%04X", c);
	}
}

static bool has_own_shape(u32 c)
{
	return font_glyph(c) || mo_charset_is_plain(mo_letter_last_alias(c));
}

TEST(every_letter_has_a_glyph_or_a_twin)
{
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (const wchar_t *c = alphabets[i]; *c; c++) {
			EXPECT_TRUE(has_own_shape(*c)) TH_LOG("%lc", *c);
			EXPECT_TRUE(has_own_shape(towupper(*c))) TH_LOG("capital %lc", *c);
		}
	}
}

static u64 appearance(u32 c)
{
	return font_glyph(c) ?: mo_letter_last_alias(c);
}

static bool look_alike(u32 a, u32 b)
{
	return a != b && appearance(a) == appearance(b);
}

/* A row of alphabets[] holds what is likely to meet on one screen. */
TEST(no_two_letters_of_an_alphabet_look_alike)
{
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (const wchar_t *a = alphabets[i]; *a; a++) {
			for (const wchar_t *b = a + 1; *b; b++) {
				EXPECT_FALSE(look_alike(*a, *b)) TH_LOG("%lc %lc", *a, *b);
				EXPECT_FALSE(look_alike(towupper(*a), towupper(*b)))
					TH_LOG("capitals of %lc %lc", *a, *b);
			}
		}
	}
}

/* The capital eth and the capital D with a stroke are twins. */
TEST(no_two_latin_characters_look_alike)
{
	for (u32 a = 0xa1; a < 0x180; a++) {
		for (u32 b = a + 1; font_glyph(a) && b < 0x180; b++) {
			if (a == L'Ð' && b == L'Đ')
				continue;
			EXPECT_NE(font_glyph(a), font_glyph(b)) TH_LOG("%lc %lc", a, b);
		}
	}
}

TEST(no_letter_falls_back_to_a_question_mark)
{
	static const u16 blocks[][2] = {
		{ 0x00c0, 0x017f }, { 0x01cd, 0x01f0 }, { 0x01f8, 0x021b }, { 0x0386, 0x03ce },
		{ 0x0400, 0x052f }, { 0x1e00, 0x1e9b }, { 0x1ea0, 0x1ef9 }, { 0x1f00, 0x1fff },
		{ 0x3041, 0x3096 }, { 0x30a1, 0x30fa }, { 0xff66, 0xff9d },
	};

	for (size_t i = 0; i < ARRAY_SIZE(blocks); i++) {
		for (u32 c = blocks[i][0]; c <= blocks[i][1]; c++) {
			if (!iswalpha(c))
				continue;
			for (enum mo_rom rom = 0; rom < MO_ROM_COUNT; rom++)
				EXPECT_NE('?', mo_charset_look(c, rom).code) TH_LOG("U+%04X", c);
		}
	}
}

static u32 cell_after(const wchar_t *text)
{
	show_text(&desk, text);
	return desk.screen.x == 1 ? desk.screen.cells[0][0] : 0;
}

/* Each entry of the table must be met here, so none can be at odds with Unicode. */
TEST(decomposed_letters_show_as_the_composed)
{
	FILE *file = fopen("decompositions.txt", "r");
	wchar_t text[LINE_MAX_CHARS];
	unsigned int met = 0, letters = 0;
	enum mo_accent accent;

	ASSERT_NE(NULL, file);
	start_display(&desk, line, MO_ROM_UNKNOWN);
	while (read_line(file, text)) {
		if (mo_letter_base(text[0], &accent)) {
			EXPECT_EQ(text[0], cell_after(text + 1));
			met++;
		} else if (text[0] >= 0x1f00 && text[0] <= 0x1fff && iswalpha(text[0])) {
			EXPECT_EQ(appearance(text[0]), appearance(cell_after(text + 1)))
				TH_LOG("U+%04X", text[0]);
		}
	}
	fclose(file);
	for (unsigned int i = 0; i < mo_accented.count; i++)
		letters += ((const struct mo_accented *)mo_accented.entries)[i].letters.count;
	EXPECT_EQ(letters, met);
}

static bool can_be_shown(struct mo_look look)
{
	return look.glyph || look.code != '?';
}

TEST(a_character_shows_if_its_compatibility_mapping_does)
{
	FILE *file = fopen("mappings.txt", "r");
	wchar_t text[LINE_MAX_CHARS];
	unsigned int met = 0;

	ASSERT_NE(NULL, file);
	while (read_line(file, text)) {
		for (enum mo_rom rom = 0; rom < MO_ROM_COUNT; rom++) {
			if (!can_be_shown(mo_charset_look(text[1], rom)))
				continue;
			EXPECT_TRUE(can_be_shown(mo_charset_look(text[0], rom)))
				TH_LOG("U+%04X, ROM %d", text[0], rom);
		}
		/* Some keep a closer twin, such as the c for the lunate sigma. */
		if (!mo_letter_alias(text[0]) || wcschr(L"ϲϹẛﾟ", text[0]))
			continue;
		EXPECT_EQ(appearance(text[1]), appearance(text[0])) TH_LOG("U+%04X", text[0]);
		met++;
	}
	fclose(file);
	EXPECT_GT(met, 1400);
}

TEST(signs_without_a_mapping_show_as_their_plain_twins)
{
	start_display(&desk, line, MO_ROM_UNKNOWN);
	show_text(&desk, L"AM⧸FM C♯ B♭ ❶➁➌⑷⒌⓺ 🅐🅱⒞ ʟɪᴠᴇ ₿₩");
	EXPECT_STREQ("AM/FM C# Bb 123456 ABc LIVE BW", desk_glass(&desk));
	for (u32 c = L'₠'; c <= L'₿'; c++)
		EXPECT_TRUE(has_own_shape(c));
}

TEST(vietnamese_marks_may_come_in_a_keyboards_order)
{
	start_display(&desk, line, MO_ROM_UNKNOWN);
	EXPECT_EQ(L'ệ', cell_after(L"ê\u0323"));
	EXPECT_EQ(L'ặ', cell_after(L"a\u0306\u0323"));
	EXPECT_EQ(L'ớ', cell_after(L"o\u0301\u031b"));
	EXPECT_EQ(L'ừ', cell_after(L"ư\u0340"));
	EXPECT_EQ(L'é', cell_after(L"é\u0323"));
}

TEST_HARNESS_MAIN
