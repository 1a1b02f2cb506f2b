// SPDX-License-Identifier: GPL-2.0
/*
 * The driver beside libvterm, the terminal of Vim and Neovim. The streams keep
 * clear of the places where the two are meant to differ, and each of those has
 * a test that it is still there.
 */
#include <vterm.h>

#include "kselftest_harness.h"
#include "writer.h"

#define STREAMS		10000
#define TOKENS		40
#define TOKEN_BYTES	64

static struct mo_screen screen;
static struct mo_stream stream;
static VTerm *vterm;
/* The scroll region, as the stream has set it. */
static unsigned int top, bottom;

static void write_both(const char *bytes, size_t len, size_t cut)
{
	vterm_input_write(vterm, bytes, len);
	write_once(&stream, &screen, bytes, cut);
	write_once(&stream, &screen, bytes + cut, len - cut);
}

static void start_both(struct mo_size size)
{
	static const char wrap[] = "\e[?7h\e)B";

	if (vterm)
		vterm_free(vterm);
	vterm = vterm_new(size.rows, size.cols);
	vterm_set_utf8(vterm, 1);
	vterm_screen_reset(vterm_obtain_screen(vterm), 1);

	memset(&stream, 0, sizeof(stream));
	mo_screen_init(&screen, size);
	top = 0;
	bottom = size.rows;
	write_both(wrap, strlen(wrap), 0);
}

/* Names the first difference, or gives "none". */
static const char *difference(void)
{
	VTermScreen *theirs = vterm_obtain_screen(vterm);
	VTermScreenCell cell;
	VTermPos at;

	for (at.row = 0; at.row < screen.size.rows; at.row++) {
		for (at.col = 0; at.col < screen.size.cols; at.col++) {
			vterm_screen_get_cell(theirs, at, &cell);
			if ((cell.chars[0] ?: ' ') != screen.cells[at.row][at.col])
				return "screen";
		}
	}
	vterm_state_get_cursorpos(vterm_obtain_state(vterm), &at);
	if (at.row != screen.y || at.col != min_t(u32, screen.x, screen.size.cols - 1))
		return "cursor";
	return "none";
}

static size_t text(u64 *seed, char *out)
{
	/* No h, y or z, for which the line-drawing sets differ, and no sign for an arrow. */
	static const char ascii[] = "abcdefgijklmnopqrstuvwx`{|}~ABCXYZ123456789 #%\\_";
	static const u16 others[] = { u'ä', u'€', u'Ж', u'─', u'█' };
	size_t len = 0;

	/* libvterm reads the rest of a run as UTF-8, whatever the set, once it has met some. */
	if (!draw(seed, 5))
		return encode_utf8(DRAW_FROM(seed, others), (u8 *)out);
	for (unsigned int count = 1 + draw(seed, draw(seed, 4) ? 6 : 50); count; count--)
		out[len++] = ascii[draw(seed, strlen(ascii))];
	return len;
}

static size_t set_region(u64 *seed, char *out)
{
	if (screen.size.rows == 1 || !draw(seed, 3)) {
		top = 0;
		bottom = screen.size.rows;
		return sprintf(out, "\e[r");
	}
	top = draw(seed, screen.size.rows - 1);
	bottom = top + 2 + draw(seed, screen.size.rows - top - 1);
	return sprintf(out, "\e[%u;%ur", top + 1, bottom);
}

/* A sequence from @finals, with a count that is left out, 0, small or too large. */
static size_t counted(u64 *seed, char *out, const char *finals)
{
	char final = finals[draw(seed, strlen(finals))];

	if (final != 'L' && !draw(seed, 3))
		return sprintf(out, "\e[%c", final);
	return sprintf(out, "\e[%u%c", draw(seed, draw(seed, 4) ? 5 : 60), final);
}

/* libvterm repeats only within a row, never inserts, and wraps a cell early afterwards. */
static size_t repeat(u64 *seed, char *out)
{
	unsigned int room = screen.size.cols - screen.x;

	if (room < 4)
		return text(seed, out);
	return sprintf(out, "\e[4l%c\e[%ub", "q=#"[draw(seed, 3)], 1 + draw(seed, room - 3));
}

static size_t token(u64 *seed, char *out)
{
	static const char *const fixed[] = {
		"\r", "\eD", "\eD", "\eE", "\eM", "\eM", "\eH", "\e[g", "\e[3g", "\e[4h", "\e[4l",
		"\e[K", "\e[1K", "\e[2K", "\e[J", "\e[1J", "\e[H\e[2J", "\e7", "\e8",
		"\e(0", "\e(B", "\e)0", "\e)B", "\16", "\17", "\e[?7l", "\e[?7h", "\e[?7h",
		"\e[1;31m", "\e[m", "\e[38;5;11m", "\e]0;title\a", "\e[?25l", "\e=", "\e[?1h",
	};
	bool in_region = screen.y >= top && screen.y < bottom;
	unsigned int kind = draw(seed, 16);

	/* After a full row the cursor is past it here, and on its last cell there. */
	if (screen.x == screen.size.cols && kind > 5)
		kind = 4 + kind % 2;

	switch (kind) {
	case 0 ... 3:
		return text(seed, out);
	case 4:
		return sprintf(out, "\r");
	case 5:
		return sprintf(out, "\e[%u;%uH", draw(seed, screen.size.rows + 2),
			       draw(seed, screen.size.cols + 2));
	case 6:
		return set_region(seed, out);
	case 7:
		return repeat(seed, out);
	case 8 ... 9:
		return counted(seed, out, "ABCDEFG`dIZ");
	case 10 ... 12:
		return counted(seed, out, in_region ? "@@PPLMSTX" : "LMSTX");
	default:
		return sprintf(out, "%s", DRAW_FROM(seed, fixed));
	}
}

TEST(seeded_streams)
{
	static const struct mo_size sizes[] = {
		{ 8, 2 }, { 16, 1 }, { 16, 2 }, { 16, 4 }, { 20, 4 }, { 20, 4 }, { 40, 4 },
	};

	for (u64 number = 0; number < STREAMS; number++) {
		u64 seed = number;

		start_both(DRAW_FROM(&seed, sizes));
		for (int i = 0; i < TOKENS; i++) {
			char bytes[TOKEN_BYTES];
			size_t len = token(&seed, bytes);

			write_both(bytes, len, draw(&seed, len));
			if (i % 4 != 3)
				continue;
			ASSERT_STREQ("none", difference())
				TH_LOG("stream %llu, by token %d", number, i);
		}
	}
}

static const char *difference_after(const char *bytes)
{
	start_both((struct mo_size){ 8, 4 });
	write_both(bytes, strlen(bytes), 0);
	return difference();
}

TEST(listed_differences)
{
	EXPECT_STREQ("none", difference_after("abc\r\nd"));

	/* The language of charlcd. */
	EXPECT_STREQ("screen", difference_after("abc\b"));
	EXPECT_STREQ("cursor", difference_after("a\t"));
	EXPECT_STREQ("cursor", difference_after("abc\n"));
	EXPECT_STREQ("screen", difference_after("abc\f"));
	EXPECT_STREQ("screen", difference_after("\a"));
	EXPECT_STREQ("screen", difference_after("abc\e[L"));
	EXPECT_STREQ("cursor", difference_after("abc\e[2J"));

	EXPECT_STREQ("screen", difference_after("abcdefgh\e[K"));
	EXPECT_STREQ("cursor", difference_after("abcdefgh\e[D"));
	EXPECT_STREQ("screen", difference_after("abc\e[2;3r\e[P"));
	EXPECT_STREQ("screen", difference_after("abc\r\e[4hx\e[b"));
	EXPECT_STREQ("screen", difference_after("\e(0h"));
}

TEST_HARNESS_MAIN
