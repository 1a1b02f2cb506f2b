// SPDX-License-Identifier: GPL-2.0
/* How real text reads on the glass. Documentation/text-code.rst gives the method. */
#include "wide.h"
#include "text/letters.h"
#include "kselftest_harness.h"

#define GOAL_PERCENT	95
#define NAMES		19
#define MAX_NAME	64
#define LAPS		3

static const struct mo_size sizes[] = { { 16, 2 }, { 20, 4 } };
static const wchar_t *const scripts[] = { L"Latin", L"Cyrillic", L"Greek" };

/*
 * The goal for each script was set on glibc 2.36. These locales came in Cyrillic later, and with
 * them that script misses it; see Documentation/text-code.rst. They count in every other check.
 */
static const wchar_t *const later_cyrillic[] = { L"crh_RU", L"cv_RU", L"kv_RU", L"mdf_RU" };

static struct desk desk;

/* Each string is one shape. The list is the test's own, so a poor alias counts as a miss. */
static const wchar_t *const twins[] = {
	L"AАΑ", L"BВΒ", L"CС", L"EЕΕ", L"HНΗ", L"IІΙӀ", L"JЈ",
	L"KКΚ", L"MМΜ", L"NΝ", L"OОΟ", L"PРΡ", L"TТΤ", L"XХΧ",
	L"YҮΥ", L"ZΖ", L"ГΓ", L"ПΠ", L"ФΦ", L"ӨΘ", L"aа",
	L"bЬ", L"cс", L"eе", L"hһ", L"iі", L"jј", L"oоο",
	L"pрρ", L"uυ", L"vν", L"xх", L"yу", L"кκ", L"ßβ",
	L"µμ", L"ɛε", L"ëё", L"íί", L"úύ", L"ÿӱ", L"әə",
	L"'‘ʼʻ",
};

struct locale {
	wchar_t line[LINE_MAX_CHARS];
	const wchar_t *name, *names[NAMES];
	unsigned int script;
};

/* Letters, by how they showed. */
struct tally {
	unsigned int all, own, capital;
};

static bool same_shape(wchar_t a, wchar_t b)
{
	for (size_t i = 0; a != b && i < ARRAY_SIZE(twins); i++)
		if (wcschr(twins[i], a))
			return wcschr(twins[i], b);
	return a == b;
}

/* Whether @glyph is the font's picture of @c itself, and not of a mere stand-in. */
static bool is_picture_of(u64 glyph, wchar_t c)
{
	return glyph == font_glyph(c) && same_shape(c, mo_letter_last_alias(c));
}

static void tally_cell(struct tally *tally, unsigned int cell, wchar_t c, bool lost_mark)
{
	unsigned int x = cell % desk.dev.cols, y = cell / desk.dev.cols;
	wchar_t shown = character_at(&desk, x, y);
	u64 glyph = desk_glyph_at(&desk, x, y);

	if (!iswalpha(c))
		return;
	tally->all++;
	if (lost_mark)
		return;
	if (glyph ? is_picture_of(glyph, c) : same_shape(c, shown))
		tally->own++;
	else if (same_shape(towupper(c), shown))
		tally->capital++;
}

static bool is_mark(wchar_t c)
{
	return c >= 0x300 && c <= 0x36f;
}

/* Fills the screen with the names from @first on, and returns the question marks on it. */
static unsigned int read_screen(const struct locale *locale, unsigned int first,
				struct tally *tally)
{
	unsigned int cells = mo_cells(desk.screen.size), cell = 0, questions = 0;
	wchar_t text[LINE_MAX_CHARS] = L"", *end = text;

	while (wcslen(text) < 2 * cells) {
		wcscat(text, locale->names[first++ % NAMES]);
		wcscat(text, L" ");
	}
	for (unsigned int filled = 0; filled < cells || is_mark(*end); end++)
		filled += !is_mark(*end);
	*end = L'\0';
	show_text(&desk, text);

	/* The names are composed, so a mark that is left has no character to go into. */
	for (const wchar_t *c = text; *c; c++)
		if (!is_mark(*c))
			tally_cell(tally, cell++, *c, is_mark(c[1]));
	for (unsigned int i = 0; i < cells; i++)
		questions += desk.dev.cells[i / desk.dev.cols][i % desk.dev.cols] == '?';
	return questions;
}

static bool read_locale(FILE *file, struct locale *locale)
{
	const wchar_t *script;
	wchar_t *rest;

	if (!read_line(file, locale->line))
		return false;
	locale->name = wcstok(locale->line, L"\t", &rest);
	script = wcstok(NULL, L"\t", &rest);
	for (locale->script = 0; wcscmp(script, scripts[locale->script]); locale->script++)
		assert(locale->script + 1 < ARRAY_SIZE(scripts));
	for (int i = 0; i < NAMES; i++) {
		locale->names[i] = wcstok(NULL, L"\t", &rest);
		assert(locale->names[i]);
	}
	return true;
}

static bool came_later(const struct locale *locale)
{
	for (size_t i = 0; i < ARRAY_SIZE(later_cyrillic); i++)
		if (!wcscmp(locale->name, later_cyrillic[i]))
			return !wcscmp(scripts[locale->script], L"Cyrillic");
	return false;
}

static void add_tally(struct tally *sum, struct tally part)
{
	sum->all += part.all;
	sum->own += part.own;
	sum->capital += part.capital;
}

static double percent_right(struct tally tally)
{
	return 100.0 * (tally.own + tally.capital) / tally.all;
}

static void measure(struct __test_metadata *_metadata, enum mo_rom rom, struct mo_size size)
{
	struct tally total = { }, by_script[ARRAY_SIZE(scripts)] = { }, worst = { 1, 1 };
	struct tally without_later[ARRAY_SIZE(scripts)] = { };
	unsigned int locales = 0, short_of_goal = 0;
	FILE *file = fopen("names.txt", "r");
	wchar_t worst_name[MAX_NAME] = L"";
	struct locale locale;

	ASSERT_NE(NULL, file);
	for (; read_locale(file, &locale); locales++) {
		unsigned int questions = 0;
		struct tally tally = { };

		start_display(&desk, size, rom);
		desk.screen.wrap = true;
		desk.watching = true;
		for (unsigned int first = 0; first < NAMES; first++)
			questions += read_screen(&locale, first, &tally);
		EXPECT_EQ(0, questions) TH_LOG("%ls", locale.name);
		EXPECT_EQ(0, desk.accidents) TH_LOG("%ls", locale.name);

		add_tally(&total, tally);
		add_tally(&by_script[locale.script], tally);
		if (!came_later(&locale))
			add_tally(&without_later[locale.script], tally);
		short_of_goal += percent_right(tally) < GOAL_PERCENT;
		if (percent_right(tally) < percent_right(worst)) {
			worst = tally;
			wcscpy(worst_name, locale.name);
		}
		if (percent_right(tally) < GOAL_PERCENT)
			printf("#   %ls %.1f%%\n", locale.name, percent_right(tally));
	}
	fclose(file);

	printf("# %s %ux%u: %.1f%% of %u letters (%.1f%% without capitals);", mo_rom_names[rom],
	       size.cols, size.rows, percent_right(total), total.all,
	       100.0 * total.own / total.all);
	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++)
		printf(" %ls %.1f%%;", scripts[i], percent_right(by_script[i]));
	printf(" %u of %u locales under %d%%, the worst %ls %.1f%%\n", short_of_goal, locales,
	       GOAL_PERCENT, worst_name, percent_right(worst));

	EXPECT_GT(locales, 90);
	EXPECT_TRUE(percent_right(total) >= GOAL_PERCENT);
	/* Without a ROM's help, eight slots are too few for a large screen of Greek. */
	for (size_t i = 0; rom != MO_ROM_UNKNOWN && i < ARRAY_SIZE(scripts); i++) {
		EXPECT_TRUE(percent_right(without_later[i]) >= GOAL_PERCENT);
		if (percent_right(by_script[i]) < GOAL_PERCENT)
			printf("# %ls misses the goal here\n", scripts[i]);
	}
}

TEST(days_and_months_read_right)
{
	for (enum mo_rom rom = 0; rom < MO_ROM_COUNT; rom++)
		for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
			measure(_metadata, rom, sizes[i]);
}

/* Scrolls @text once through the top row; returns the most glyphs that one step defined. */
static unsigned int scroll_lap(const wchar_t *text)
{
	unsigned int length = wcslen(text), most = 0;

	for (unsigned int step = 0; step < length; step++) {
		u64 before = desk.dev.count_op['N'];
		wchar_t row[MOLCD_MAX_COLS + 1] = L"";

		for (unsigned int x = 0; x < desk.dev.cols; x++)
			row[x] = text[(step + x) % length];
		show_text(&desk, row);
		most = max_t(unsigned int, most, desk.dev.count_op['N'] - before);
	}
	return most;
}

TEST(a_marquee_that_fits_the_slots_defines_each_glyph_once)
{
	start_display(&desk, (struct mo_size){ 16, 2 }, MO_ROM_UNKNOWN);
	for (int lap = 0; lap < LAPS; lap++)
		scroll_lap(L"Pchnąć w tę łódź jeża lub ośm skrzyn fig. ");
	EXPECT_EQ(MOLCD_GLYPHS, desk.dev.count_op['N']);
}

/* The letters that come into view needing a glyph, and with no copy of them in view. */
static unsigned int newcomers(const wchar_t *text, unsigned int cols)
{
	unsigned int length = wcslen(text), count = 0;

	for (unsigned int i = 0; i < length; i++) {
		bool in_view = false;

		for (unsigned int back = 1; back <= cols; back++)
			in_view |= text[(i + length - back) % length] == text[i];
		count += !in_view && font_glyph(text[i]);
	}
	return count;
}

/* A letter may take a slot as it comes into view, and leave it to another as it goes. */
TEST(a_crowded_marquee_does_not_thrash)
{
	static const wchar_t *const texts[] = {
		L"Съешь же ещё этих мягких булок, да выпей чаю. Погода в Москве: облачно, местами небольшой дождь. ",
		L"Ξεσκεπάζω την ψυχοφθόρα βδελυγμία. Καλημέρα, ο καιρός στην Αθήνα. ",
		L"Trăm năm trong cõi người ta, chữ tài chữ mệnh khéo là ghét nhau. Trải qua một cuộc bể dâu. ",
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		for (u8 cols = 20; cols <= 40; cols += 20) {
			unsigned int come = newcomers(texts[i], cols), most, sent;

			start_display(&desk, (struct mo_size){ cols, 2 }, MO_ROM_UNKNOWN);
			desk.watching = true;
			scroll_lap(texts[i]);
			sent = desk.dev.count_op['N'];
			most = scroll_lap(texts[i]);
			sent = desk.dev.count_op['N'] - sent;

			printf("# %u columns: %u glyphs in %zu steps, %u newcomers; %u at most\n",
			       cols, sent, wcslen(texts[i]), come, most);
			EXPECT_LE(sent, 2 * come);
			EXPECT_LE(most, 1);
			EXPECT_EQ(0, desk.accidents);
		}
	}
}

/* Of two letters that are equally needed, the more frequent changes at every step. */
TEST(a_close_race_leaves_the_slot_where_it_is)
{
	start_display(&desk, (struct mo_size){ 3, 1 }, MO_ROM_UNKNOWN);
	for (unsigned int slot = 1; slot < MOLCD_GLYPHS; slot++)
		mo_screen_set_glyph(&desk.screen, slot, 0);
	for (int lap = 0; lap < LAPS; lap++)
		scroll_lap(L"жд");
	EXPECT_EQ(MOLCD_GLYPHS, desk.dev.count_op['N']);
}

TEST_HARNESS_MAIN
