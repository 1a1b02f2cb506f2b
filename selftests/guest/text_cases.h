/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What is written to /dev/lcd, and what an 8x4 glass with the A02 ROM then
 * shows. The guest tries these on the device, and the host at every cut.
 */
#ifndef SELFTESTS_TEXT_CASES_H
#define SELFTESTS_TEXT_CASES_H

#include <stddef.h>

#define TEXT_WRAP	0x1
#define TEXT_SCROLL	0x2
#define TEXT_LATIN1	0x4
#define TEXT_RAW	0x8
#define TEXT_WINDOWS	0x10
#define TEXT_TERMINAL	(TEXT_WRAP | TEXT_SCROLL)

/* In @glass, a slash ends a row; trailing spaces and blank rows are left out. */
struct text_case {
	unsigned int mode;
	const char *bytes;
	size_t len;
	const char *glass;
};

#define IN_MODE(mode, bytes, glass)	{ mode, bytes, sizeof(bytes) - 1, glass }
#define SHOWS(bytes, glass)		IN_MODE(0, bytes, glass)
#define FULL				"abcdefgh\nijklmnop\nqrstuvwx\nyz012345"

static const struct text_case charlcd_cases[] = {
	SHOWS("Hello\nworld", "Hello/world"),
	SHOWS("too long a line\nb", "too long/b"),
	SHOWS("1\n2\n3\n4\n5", "5/2/3/4"),
	SHOWS("abcdef\rAB\nc", "AB/c"),
	SHOWS("abc\b\bX", "aX"),
	SHOWS("abc\r\bX", "Xbc"),
	SHOWS("abcdefgh\bX", "abcdefgX"),
	SHOWS("a\tb", "a b"),
	SHOWS("a\nb\fc", "c"),
	SHOWS("a\nb\e[2Jc", "c"),
	SHOWS("ab\ncd\e[HX", "Xb/cd"),
	SHOWS("\0\1\2\3\4\5\6\7\n\v\16\17", "①②③④⑤⑥⑦⑧/④⑦⑧"),
	SHOWS("\e[Lx3y2;a\e[Ly0;b\e[Lx0;c\e[Ly1x1;d", "c   b/ d/   a"),
	SHOWS("\e[Lx1y;a\e[Lxx2;b\e[Lx1z;c", "abc"),
	SHOWS("\e[Lx8;a\e[Lx0y4;b\e[Lx99999999999999999999;c\e[Lx0y0;d", "d"),
	SHOWS("abc\e[Ll\e[LlX\e[Lr\e[LrY", "aXc Y"),
	SHOWS("\e[Lla", "a"),
	SHOWS("abcdef\e[Lx2;\e[LkX", "abX"),
	SHOWS("ab\e[Ldcd", ""),
	SHOWS("ab\e[Ldcd\e[LD", "abcd"),
	SHOWS("abc\ndef\e[LL", "bc/ef"),
	SHOWS("abcdefgh\e[LR\e[LR", "  abcdef"),
	SHOWS("abc\e[LL\e[LL\e[LR\e[HX", "bc"),
	SHOWS("abc\e[LR\fX", "X"),
	SHOWS("a\e[Lf\e[LF\e[Ln\e[LN\nb", "a/b"),
	SHOWS("a\nb\e[Ld\e[LIc", "c"),
	SHOWS("a\e[Lzb", "ab"),
	SHOWS("a\e[Lx5\nb", "a/b"),
	SHOWS("\e[LG0000000000000000000000ab", "0ab"),
	IN_MODE(TEXT_RAW, "a\xfeXb", "a Xb"),
	IN_MODE(TEXT_RAW, "ab\r\ncd", "/cd"),
	IN_MODE(TEXT_RAW, "\xc3\xa4", "Ã¤"),
	{ }
};

static const struct text_case encoding_cases[] = {
	SHOWS("21°C äß\nC:\\~ ←→", "21°C äß/C:\\~ ←→"),
	SHOWS("ae\u0301u\u0308b", "aéüb"),
	SHOWS("abcdefge\u0301", "abcdefgé"),
	SHOWS("q\u0301\u0323b", "qb"),
	SHOWS("\u0301a\n\u0301b", "a/b"),
	SHOWS("e\e[1m\u0301", "é"),
	SHOWS("a😀b漢c", "a?b?c"),
	SHOWS("a👍🏽b☎\ufe0fc", "a?b?c"),
	SHOWS("a👨\u200d👩\u200d👧b", "a?b"),
	SHOWS("😀\u200d\n→", "?/→"),
	SHOWS("🇩🇪🇫🇷a", "??a"),
	SHOWS("🇩\e[3G🇪", "? ?"),
	SHOWS("1\ufe0f\u20e3a", "1a"),
	SHOWS("a–b—c\u00a0Ａ", "a-b-c A"),
	SHOWS("\ufeffa\n\ufeffb", "a/b"),
	SHOWS("a\xc2\x9bHb", "aHb"),
	SHOWS("M\xfcller", "Müller"),
	SHOWS("caf\xe9\nb", "café/b"),
	SHOWS("a\xdf", "aß"),
	SHOWS("a\xe4\xb0", "aä°"),
	SHOWS("\xe4\xb0z\xdf\e[Cz", "ä°zß z"),
	SHOWS("\xc0\xb1\xe0\x93\xb1", "À±àπ±"),
	SHOWS("\xed\xb0\xb1\xf4\xb0\xb1\xb2", "í°±ô°±²"),
	SHOWS("a\xfeXb", "a Xb"),
	SHOWS("ab\r\ncd\r\n", "ab/cd"),
	SHOWS("ab\r\r\ncd", "ab/cd"),
	SHOWS("abcdef\e[Hab\r\n", "ab"),
	SHOWS("\e[31mab\r\e[0m\ncd", "ab/cd"),
	SHOWS("ab\r\e[K\ncd", "/cd"),
	SHOWS("ab\r\e[H\ncd", "/cd"),
	SHOWS("10%\r20%\r", "20%"),
	IN_MODE(TEXT_LATIN1, "\xe4\xb0\xc3\xa4\r\n\x93", "ä°Ã¤/π"),
	IN_MODE(TEXT_WINDOWS, "\x93\xe4\x94\x96\r\n\x90~", "“ä”-/α~"),
	SHOWS("\e[<228c\e[<176c\e[<c\e[<254c\e[<256cb", "ä°① b"),
	{ }
};

/* In this ROM, 0xff is a ÿ. */
static const struct text_case utf16_cases[] = {
	SHOWS("\xff\xfeM\0\xfc\0\r\0\n\0\x92\x21z\0\r\0\n\0", "Mü/→z"),
	SHOWS("\xfe\xff\0M\0\xfc\0\r\0\n\x21\x92\0z\0\r\0\n", "Mü/→z"),
	SHOWS("\xff\xfe\x3d\xd8\x00\xdez\0", "?z"),
	SHOWS("\xfe\xff\xd8\x3c\xdd\xe9\xd8\x3c\xdd\xea\0z", "?z"),
	SHOWS("\xff\xfe\x3d\xd8z\0\x00\xdez\0\x3d\xd8", "?z?z?"),
	SHOWS("\xff\xfeu\0\x08\x03\xff\xfez\0z", "üz?"),
	SHOWS("\xff\xfe\e\0[\0\63\0G\0\x0a\x1bz\0", "  ?z"),
	SHOWS("\xff\xfe\xff\0", "ÿ"),
	SHOWS("\xff\xfe", ""),
	IN_MODE(TEXT_LATIN1, "\xff\xfe\x92\x21", "→"),
	IN_MODE(TEXT_WINDOWS, "\xfe\xff\0\xe4", "ä"),
	/* None of these is UTF-16. */
	SHOWS("\xff", "ÿ"),
	SHOWS("\xffz", "ÿz"),
	SHOWS("\xfeXz", " Xz"),
	SHOWS("\xff\xff\xfez", "ÿÿ z"),
	SHOWS("\xff\xfe\xfe\xfez", "ÿ   z"),
	SHOWS("\xfe\xff\xff\xffz", " ÿÿÿz"),
	SHOWS("\xff\xfez", "ÿ z"),
	SHOWS("\xff\xc3\xa4", "ÿä"),
	SHOWS("z\xff\xfez\0", "zÿ z①"),
	IN_MODE(TEXT_RAW, "\xff\xfez\0", "ÿ z①"),
	{ }
};

static const struct text_case ansi_cases[] = {
	SHOWS("\e[2;3Ha\e[;2Hb\e[3Hc\e[4;4fd", " b/  a/c/   d"),
	SHOWS("\e[99999999999;99Ha\e[0;0Hb", "b///       a"),
	SHOWS("\e[2Ba\e[Ab\e[2Cc\e[4Dd", "/ d  c/a"),
	SHOWS("\e[9Aa\e[9Bb\e[99Cc\e[99Dd", "a///db     c"),
	SHOWS("a\e[2Eb\e[Fc\e[5Gd\e[4de", "a/c   d/b/     e"),
	SHOWS("a\e[s\nb\e[uc\e7\n\nd\e8e", "ace//d"),
	SHOWS(FULL "\e[2;4H\e[K", "abcdefgh/ijk/qrstuvwx/yz012345"),
	SHOWS(FULL "\e[2;4H\e[1K", "abcdefgh/    mnop/qrstuvwx/yz012345"),
	SHOWS(FULL "\e[2;4H\e[2KX", "abcdefgh/   X/qrstuvwx/yz012345"),
	SHOWS(FULL "\e[2;4H\e[J", "abcdefgh/ijk"),
	SHOWS(FULL "\e[2;4H\e[1J", "/    mnop/qrstuvwx/yz012345"),
	SHOWS(FULL "\e[2;4H\e[2X\e[3J", "abcdefgh/ijk  nop/qrstuvwx/yz012345"),
	SHOWS(FULL "\ecX", "X"),
	SHOWS("\e[1;31ma\e[38;2;1;2;3mb\e[38:5:9mc\e[m", "abc"),
	SHOWS("abcdefg\e[01;31m\e[Kh\e[m\e[K", "abcdefgh"),
	SHOWS("a\e(B\e[mb\e[m\17c\17", "abc⑧"),
	SHOWS("a\e[?1049h\e[>4;2m\e[2 q\e[?2J\e[6n\e=b", "ab"),
	SHOWS("\e]0;tïtle\aa\e]8;;file:x\e\\b\ePq\e\\c", "abc"),
	SHOWS("a\e]0;unended\nb\e[3\nc\e\e[md", "a/b/cd"),
	/* The next frame shows, whatever was left unfinished. */
	SHOWS("a\e_x\fb\e]0;x\rc", "c"),
	SHOWS("a\ePx\fb\e]P1\fc\eXx\e[2Hd", "c/d"),
	SHOWS("a\e[LG0\fb\e[Lx1\e[2Hc\e[Ly\rd", "b/d"),
	SHOWS("a\e[L\fb\e[<1;\fc\e(\fd", "d"),
	IN_MODE(TEXT_RAW, "a\e_x\fb\e[LG0\f\e[H;c", "bc"),
	{ }
};

static const struct text_case terminal_cases[] = {
	IN_MODE(TEXT_WRAP, "abcdefghij", "abcdefgh/ij"),
	IN_MODE(TEXT_WRAP, "abcdefgh\ni", "abcdefgh/i"),
	IN_MODE(TEXT_WRAP, FULL "X", "Xbcdefgh/ijklmnop/qrstuvwx/yz012345"),
	IN_MODE(TEXT_SCROLL, "1\n2\n3\n4\ntoo long a line\n", "2/3/4/too long"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n", "1/2/3/4"),
	IN_MODE(TEXT_TERMINAL, "1\r\n2\r\n3\r\n4\r\n5\r\n", "2/3/4/5"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\n", "2/3/4"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\e[0m\e[K\r", "1/2/3/4"),
	IN_MODE(TEXT_TERMINAL, FULL "\n", "abcdefgh/ijklmnop/qrstuvwx/yz012345"),
	IN_MODE(TEXT_TERMINAL, FULL "ä", "ijklmnop/qrstuvwx/yz012345/ä"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\u0301\ufeff", "1/2/3/4"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\e[AX", "1/2/3/X"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\e[BX", "2/3/4/X"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\e[HX", "X/2/3/4"),
	{ }
};

static const struct text_case editing_cases[] = {
	SHOWS("11 of 99\e[H9\e[1P", "9 of 99"),
	SHOWS("9 of 99\e[H\e[1@10", "10 of 99"),
	SHOWS("m =\e[3b|", "m ====|"),
	SHOWS(FULL "\e[2;3H\e[99P\e[3;3H\e[99@\e[4;7H\e[@", "abcdefgh/ij/qr/yz0123 4"),
	SHOWS("abcdefgh\e[P\e[@", "abcdefgh"),
	SHOWS("\e[5be\u0301\e[b\n\e[2b", "éé/éé"),
	IN_MODE(TEXT_TERMINAL, "-\e[999999999999999999999bx", "--------/x"),
	SHOWS("abcdefg\r\e[4hXä\e[4lY", "XäYbcdef"),
	SHOWS(FULL "\e[2H\e[1L", "abcdefgh//ijklmnop/qrstuvwx"),
	SHOWS(FULL "\e[2H\e[2M", "abcdefgh/yz012345"),
	SHOWS(FULL "\e[S", "ijklmnop/qrstuvwx/yz012345"),
	SHOWS(FULL "\e[3T", "///abcdefgh"),
	SHOWS("1\eD2\eE3\eD4\eD5", " 2/3/ 4/  5"),
	SHOWS("1\n2\eM3\eM4", "  4/13/2"),
	SHOWS(FULL "\e[2;3rX\e[3H\eDY", "Xbcdefgh/qrstuvwx/Y/yz012345"),
	SHOWS("top\e[4Hend\e[2;3r\e[2H1\n2\r\n3\n4", "top/3/4/end"),
	IN_MODE(TEXT_WRAP, "\e[1;2rabcdefghijklmnopq", "ijklmnop/q"),
	SHOWS("\e[2;3r\e[r1\n2\n3\n4\n5", "5/2/3/4"),
	SHOWS("a\e[3;2rb\e[9;9rc", "abc"),
	SHOWS("\e[?7h" FULL "X", "ijklmnop/qrstuvwx/yz012345/X"),
	IN_MODE(TEXT_WRAP, "\e[?7labcdefghij", "abcdefgj"),
	SHOWS("\e[4G\eH\ra\e[Ib\e[Ic\e[Zd\e[3g\e[Ze", "e  d   c"),
	SHOWS("\e[4h\e(0\e[!pq\rx", "x"),
	SHOWS("\e[4h\e)0\16\ecq\rx\16", "x⑦"),
	SHOWS("\e]Ra\e]P1ff0000b", "ab"),
	IN_MODE(TEXT_TERMINAL, "1\n2\n3\n4\n\eDX", "3/4//X"),
	{ }
};

static const struct text_case line_drawing_cases[] = {
	SHOWS("\e)0\16lqqk\17G", "+--+G"),
	SHOWS("\e(0lqqk\e(BG", "+--+G"),
	SHOWS("\e)0\e[0;10m\16xfg,+\e[m\17x", "|°±←→x"),
	SHOWS("\e(0A-0,\e(Bq", "A-0,q"),
	SHOWS("\e[0;10;11m\xda\xc4\xbf\xb3\xf8\e[10m\xc4", "+-+|°Ä"),
	SHOWS("\e[38;5;11m\e[48;2;11;11;11m\xc4", "Ä"),
	SHOWS("\16q\17", "⑦q⑧"),
	{ }
};

static const struct text_case drawing_cases[] = {
	SHOWS("abcdefgh\r[\e[<0;;3b]", "[   ]fgh"),
	SHOWS("ab\e[<5;;;4b\e[<1.5.2b\e[<1;;-1bc", "abc"),
	SHOWS("abcdefgh\r\e[<-2;;2b\e[<1e-2;1.0;1b\e[<0,4%;;2b", "     fgh"),
	SHOWS("a\e[<1.5d2\e[<-1ob\e[<6e1cc", "a2bc"),
	SHOWS("\e[<1d+,−°1", "+ _°1/ ,"),
	SHOWS("\e[<1d.\xe2\x88-", " âУ-/."),
	SHOWS("\e[4H\e[<2d12:34h", "///12:34h"),
	SHOWS("\e[<1d:-.\e[<d1", "._ 1/. ."),
	SHOWS("\e[<1d:\r\n2", "./2"),
	SHOWS("\e[<5d12", "12"),
	SHOWS("ab\e[<1ocd\nef\e[<og", "abg"),
	SHOWS("ab\e[<2oc", "abc"),
	{ }
};

/* Makes rows that each end in a newline into the form of text_case.glass. */
static inline char *text_join_rows(char *rows)
{
	char *out = rows, *end = rows;

	for (const char *in = rows; *in; in++) {
		while (*in == '\n' && out > rows && out[-1] == ' ')
			out--;
		if (*in != '\n' && *in != ' ')
			end = out + 1;
		*out++ = *in == '\n' ? '/' : *in;
	}
	*end = '\0';
	return rows;
}

#endif
