// SPDX-License-Identifier: GPL-2.0

#include "codepage.h"

/* The C library's iconv() is no help: a static or small system lacks its tables. */
static const wchar_t iso_8859_2[][CODEPAGE_ROW + 1] = {
	L"\u00a0Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\u00adŽŻ",
	L"°ą˛ł´ľśˇ¸šşťź˝žż",
	L"ŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎ",
	L"ĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢß",
	L"ŕáâăäĺćçčéęëěíîď",
	L"đńňóôőö÷řůúűüýţ˙",
};

static const wchar_t iso_8859_5[][CODEPAGE_ROW + 1] = {
	L"\u00a0ЁЂЃЄЅІЇЈЉЊЋЌ\u00adЎЏ",
	L"АБВГДЕЖЗИЙКЛМНОП",
	L"РСТУФХЦЧШЩЪЫЬЭЮЯ",
	L"абвгдежзийклмноп",
	L"рстуфхцчшщъыьэюя",
	L"№ёђѓєѕіїјљњћќ§ўџ",
};

static const wchar_t koi8_r[][CODEPAGE_ROW + 1] = {
	L"─│┌┐└┘├┤┬┴┼▀▄█▌▐",
	L"░▒▓⌠■∙√≈≤≥\u00a0⌡°²·÷",
	L"═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞",
	L"╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©",
	L"юабцдефгхийклмно",
	L"пярстужвьызшэщчъ",
	L"ЮАБЦДЕФГХИЙКЛМНО",
	L"ПЯРСТУЖВЬЫЗШЭЩЧЪ",
};

/* In the order of CODEPAGE_NAMES. */
static const struct codepage pages[] = {
	{ .base = MO_ENCODING_RAW },
	{ .base = MO_ENCODING_UTF8 },
	{ .base = MO_ENCODING_LATIN1 },
	{ .base = MO_ENCODING_LATIN1 },
	{ .base = MO_ENCODING_WINDOWS_1252 },
	{ MO_ENCODING_LATIN1, 0xa0, iso_8859_2 },
	{ MO_ENCODING_LATIN1, 0xa0, iso_8859_5 },
	{ MO_ENCODING_LATIN1, 0x80, koi8_r },
};

int codepage_find(const char *name, const struct codepage **page)
{
	unsigned int index;

	if (parse_choice("the encoding", name, CODEPAGE_NAMES, &index))
		return -1;
	*page = &pages[index];
	return 0;
}

uint32_t codepage_cell(const struct codepage *page, uint8_t byte)
{
	if (page->rows && byte >= page->first)
		return page->rows[(byte - page->first) / CODEPAGE_ROW][byte % CODEPAGE_ROW];
	return mo_decode_byte(page->base, byte);
}
