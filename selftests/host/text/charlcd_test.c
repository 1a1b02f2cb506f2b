// SPDX-License-Identifier: GPL-2.0
/*
 * The driver, with the raw encoding, beside the kernel's charlcd. Each of the
 * differences that Documentation/text-reference.rst lists is allowed for in one
 * place, and has a test that it is still there.
 */
#include "text/frame.h"
#include "kselftest_harness.h"
#include "reference.h"
#include "writer.h"

#define STREAMS		10000
#define STREAM_BYTES	200
#define TOKEN_BYTES	64

static struct mo_screen screen;
static struct mo_stream stream;
static struct mo_frame frame;
static bool lit, flashed;

static void start_both(struct mo_size size, bool mend)
{
	memset(&stream, 0, sizeof(stream));
	memset(&frame, 0, sizeof(frame));
	mo_screen_init(&screen, size);
	screen.encoding = MO_ENCODING_RAW;
	lit = true;
	reference_start(size, mend);
}

static void write_both(const void *bytes, size_t len)
{
	recording.flashes = 0;
	reference_write(bytes, len);

	write_once(&stream, &screen, bytes, len);
	mo_frame_render(&frame, &screen, MO_ROM_UNKNOWN, true);
	if (stream.effects.backlight != MO_BACKLIGHT_KEEP)
		lit = stream.effects.backlight == MO_BACKLIGHT_ON;
	flashed = stream.effects.flash;
}

/* An HD44780 has its eight glyphs at two codes each. */
static u8 recorded_code(unsigned int x, unsigned int y)
{
	u8 code = recording.on ? recording.cells[y][(x + recording.shift) % MOLCD_MAX_COLS] : ' ';

	return code < 2 * MOLCD_GLYPHS ? code % MOLCD_GLYPHS : code;
}

static bool cursor_differs(void)
{
	unsigned int cols = screen.size.cols;
	unsigned long x, y, column;

	reference_cursor(&x, &y);
	if (x != screen.x || y != screen.y)
		return true;
	if (x >= cols || y >= screen.size.rows)
		return false;

	column = (recording.x + MOLCD_MAX_COLS - recording.shift) % MOLCD_MAX_COLS;
	if (!recording.on || column >= cols)
		return frame.underline || frame.blink;
	return frame.cursor != recording.y * cols + column ||
	       frame.underline != recording.underline || frame.blink != recording.blink;
}

/* Names the first difference, or gives "none". */
static const char *difference(bool allow_prefix)
{
	for (unsigned int i = 0; i < mo_cells(screen.size); i++) {
		u8 code = recorded_code(i % screen.size.cols, i / screen.size.cols);

		if (frame.codes[i] != (allow_prefix && code == 0xfe ? ' ' : code))
			return "screen";
	}
	if (cursor_differs())
		return "cursor";
	for (unsigned int slot = 0; slot < MOLCD_GLYPHS; slot++) {
		u64 top_row_first = htole64(frame.glyphs.bitmaps[slot]);

		if (memcmp(recording.glyphs[slot], &top_row_first, MOLCD_GLYPH_ROWS))
			return "glyphs";
	}
	if (recording.on == screen.off || recording.underline != screen.underline ||
	    recording.blink != screen.blink)
		return "flags";
	return recording.lit != lit || !!recording.flashes != flashed ? "backlight" : "none";
}

static u8 any_byte_but_escape(u64 *seed)
{
	u8 byte = draw(seed, 256);

	return byte == MO_ESC ? 0xfe : byte;
}

/* The rest of a long code: mostly from @alphabet, at times too long or never ended. */
static size_t code_body(u64 *seed, char *out, const char *alphabet)
{
	size_t len = draw(seed, 26);

	/* Numbers stay within 32 bits. */
	for (size_t i = 0; i < len; i++) {
		if (i % 9 == 8 && *alphabet == 'x')
			out[i] = 'y';
		else if (draw(seed, 12))
			out[i] = alphabet[draw(seed, strlen(alphabet))];
		else
			out[i] = any_byte_but_escape(seed);
	}
	if (draw(seed, 8))
		out[len++] = ';';
	return len;
}

static size_t token(u64 *seed, char *out)
{
	/* A newline ends a sequence that is cut short, or unknown to charlcd, in both. */
	static const char *const fixed[] = {
		"\b", "\b", "\b", "\t", "\n", "\n", "\r", "\r\n", "\f", "\e[2J", "\e[H",
		"\e\n", "\e[\n", "\e[2\n", "\e[L\n", "\e[Lz\n", "\e[31m\n",
	};
	static const char codes[] = "DDDdCcBb+-*fFnNlllrrrLRkk";
	size_t len;

	switch (draw(seed, 12)) {
	case 0 ... 2:
		len = 1 + draw(seed, draw(seed, 4) ? 6 : 44);
		for (size_t i = 0; i < len; i++)
			out[i] = draw(seed, 5) ? ' ' + draw(seed, 95) : any_byte_but_escape(seed);
		return len;
	case 3 ... 4:
		return sprintf(out, "%s", DRAW_FROM(seed, fixed));
	case 5 ... 7:
		/* After a reset, a code that sets the backlight and one more byte. */
		if (!draw(seed, 20))
			return sprintf(out, "\e[LI\e[L%c", draw(seed, 2) ? '+' : '-');
		return sprintf(out, "\e[L%c", codes[draw(seed, strlen(codes))]);
	case 8:
		len = sprintf(out, "\e[Lx%u", draw(seed, screen.size.cols + 3));
		return len + sprintf(out + len, "y%u;", draw(seed, screen.size.rows + 1));
	case 9:
		len = sprintf(out, "\e[L%c", draw(seed, 2) ? 'x' : 'y');
		return len + code_body(seed, out + len, "xy0011223456789;");
	default:
		len = sprintf(out, "\e[LG%u", draw(seed, 9));
		return len + code_body(seed, out + len, "0123456789abcdefABCDEF");
	}
}

/* Up to a byte into the next sequence, ESC [ L I has had its effect in charlcd only. */
static bool reset_is_under_way(const char *bytes, size_t end)
{
	size_t from = end > 7 ? end - 7 : 0;

	return memmem(bytes + from, end - from, "\e[LI", 4);
}

TEST(seeded_streams)
{
	static const struct mo_size sizes[] = {
		{ 8, 2 }, { 16, 1 }, { 16, 2 }, { 20, 2 }, { 20, 4 }, { 40, 2 }, { 40, 4 },
	};
	unsigned int comparisons = 0, mended = 0;

	for (u64 number = 0; number < STREAMS; number++) {
		char bytes[STREAM_BYTES + TOKEN_BYTES];
		size_t len = 0, end;
		u64 seed = number;

		start_both(DRAW_FROM(&seed, sizes), true);
		while (len < STREAM_BYTES)
			len += token(&seed, bytes + len);

		for (size_t at = 0; at < len; at = end) {
			end = at + 1 + draw(&seed, draw(&seed, 2) ? 4 : 40);
			end = min(end, len);
			write_both(bytes + at, end - at);
			if (reset_is_under_way(bytes, end))
				continue;
			ASSERT_STREQ("none", difference(true))
				TH_LOG("stream %llu, after %zu bytes", number, end);
			comparisons++;
		}
		mended += !!recording.mended;
		reference_stop();
	}
	TH_LOG("%u comparisons; %u streams met a cursor defect", comparisons, mended);
	EXPECT_GT(comparisons, 10 * STREAMS);
}

static const char *unmended_difference(const char *bytes)
{
	const char *found;

	start_both((struct mo_size){ 8, 2 }, false);
	write_both(bytes, strlen(bytes));
	found = difference(false);
	reference_stop();
	return found;
}

TEST(listed_differences)
{
	EXPECT_STREQ("none", unmended_difference("abcdefg\bX"));

	EXPECT_STREQ("screen", unmended_difference("\xfe"));
	EXPECT_STREQ("screen", unmended_difference("abcdefgh\bX"));
	EXPECT_STREQ("screen", unmended_difference("abcdefgh\e[LlX"));
	EXPECT_STREQ("cursor", unmended_difference("abc\e[LI\e[L+"));
	EXPECT_STREQ("screen", unmended_difference("\e[31mred"));
	EXPECT_STREQ("screen", unmended_difference("abc\r\e[LI"));
	EXPECT_STREQ("backlight", unmended_difference("\e[LIabc"));
	EXPECT_STREQ("cursor", unmended_difference("\e[Lx4294967296;"));
}

TEST_HARNESS_MAIN
