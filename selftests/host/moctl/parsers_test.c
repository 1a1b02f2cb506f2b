// SPDX-License-Identifier: GPL-2.0
/* moctl's text reader and parsers. */

#include "daemon_config.h"
#include "ports.h"
#include "profile.h"

#undef ARRAY_SIZE
#include "kselftest_harness.h"

#define BYTES(literal)	((struct bytes){ literal, sizeof(literal) - 1 })
#define ROWS		"#.... .#... ..#.. ...#. ....# ..... ##### ....."
#define V1		"version = 1\n"

#define EXPECT_FAILURE(call, wanted) do {					\
	const char *part = (wanted);						\
										\
	fail("it succeeded");							\
	EXPECT_TRUE((call) && strstr(failure(), part))				\
		TH_LOG("wanted '%s', saw '%s'", part, failure());		\
} while (0)

struct bytes {
	const char *data;
	size_t size;
};

static const uint8_t rows[] = { 16, 8, 4, 2, 1, 0, 31, 0 };
static struct profile profile;
static struct text text;

static int decode(struct bytes bytes)
{
	return text_decode(&text, "f", bytes.data, bytes.size, TEXT_EXACT);
}

static struct text *text_of(const char *string)
{
	text_free(&text);
	text_decode(&text, "f", string, strlen(string), TEXT_EXACT);
	return &text;
}

TEST(encodings_give_the_same_text)
{
	const struct bytes files[] = {
		BYTES("a=ü\n€"),
		BYTES("\357\273\277a=ü\r\n€\r\n\r\n"),
		BYTES("a=ü\r€\r\x1a"),
		BYTES("a=u\xcc\x88\n€\n"),
		BYTES("a=\xfc\n\x80"),
		BYTES("\377\376a\0=\0\xfc\0\r\0\n\0\xac\x20"),
		BYTES("\xfe\xff\0a\0=\0\xfc\0\n\x20\xac"),
		BYTES("a\0=\0\xfc\0\n\0\xac\x20"),
		BYTES("\0a\0=\0\xfc\0\n\x20\xac"),
		BYTES("\xff\xfe\0\0a\0\0\0=\0\0\0\xfc\0\0\0\n\0\0\0\xac\x20\0\0"),
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		ASSERT_EQ(0, decode(files[i]))
			TH_LOG("file %zu: %s", i, failure());
		EXPECT_STREQ("a=ü\n€", text.data);
		EXPECT_EQ(i == 4, text.latin1);
		text_free(&text);
	}
}

TEST(surrogate_pair)
{
	ASSERT_EQ(0, decode(BYTES("\xff\xfe\x3d\xd8\x00\xde")));
	EXPECT_STREQ("😀", text.data);
}

TEST(no_break_spaces_are_spaces)
{
	ASSERT_EQ(0, profile_parse(&profile, text_of(V1 "size\u00a0=20\u00a0x\u00a04\n[saved]\n"
						     "customer_data_hex = de\u00a0ad")));
	EXPECT_STREQ("20x4", profile_value(&profile, "size"));
	EXPECT_EQ(0xad, profile.customer_data.data[1]);
}

TEST(broken_text_names_its_line)
{
	EXPECT_FAILURE(decode(BYTES("ü\r\n\xfc")), "f:2: this is not valid UTF-8");
	EXPECT_FAILURE(decode(BYTES("ü\xed\xa0\x80")), "not valid UTF-8");
	EXPECT_FAILURE(decode(BYTES("\xff\xfe\n\0x")), "f:2: this is not valid");
	EXPECT_FAILURE(decode(BYTES("\xff\xfe\x3d\xd8x\0")), "not valid UTF-16");
	EXPECT_FAILURE(decode(BYTES("first\nsecond\nthird\0.")), "f:3: a NUL");
}

TEST(messages_are_safe_to_print)
{
	fail("\033[2J ü %.2s", "€");
	EXPECT_STREQ("?[2J ü ??", failure());
}

TEST(numbers)
{
	static const char * const bad[] = {
		"", "256", "-1", "+1", "1.0", "1 2", "0x", "0x0x1", "4294967297", "1e1",
		"18446744073709551617",
	};
	unsigned int value;

	EXPECT_TRUE(!parse_number("n", "010", 0, 255, &value) && value == 10);
	EXPECT_TRUE(!parse_number("n", "0XfF", 0, 255, &value) && value == 255);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_FAILURE(parse_number("n", bad[i], 0, 255, &value), "from 0 to 255");
}

TEST(settings_become_what_sysfs_takes)
{
	static const char * const cases[][4] = {
		{ "Backlight-Timeout", "0x10", "backlight_timeout", "16" },
		{ "GPO_2", "On", "gpo2", "1" },
		{ "brightness", "50%", "brightness", "128" },
		{ "contrast", "100 %", "contrast", "255" },
		{ "contrast", "0.4%", "contrast", "1" },
		{ "Brightness-Reversed", "on", "brightness_reversed", "1" },
		{ "encoding", "Windows-1252", "encoding", "windows-1252" },
		{ "wrap", "FALSE", "wrap", "0" },
		{ "size", "20 X 4", "size", "20x4" },
		{ "ROM", "ST7066-0B", "rom", "st7066-0b" },
		{ "model", "MOU-AL202", "model", "mou-al202" },
		{ "data_lock", "Address, display", "data_lock", "136" },
		{ "data_lock", "0x50", "data_lock", "80" },
	};
	struct setting setting;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, setting_parse(&setting, cases[i][0], cases[i][1]));
		EXPECT_STREQ(cases[i][2], setting.name);
		EXPECT_STREQ(cases[i][3], setting.text);
	}
	EXPECT_FAILURE(setting_parse(&setting, "../uevent", "add"), "no setting");
	EXPECT_FAILURE(setting_parse(&setting, "contrast", "101%"), "from 0 to 100");
	EXPECT_FAILURE(setting_parse(&setting, "contrast", "1e1%"), "from 0 to 100");
	EXPECT_FAILURE(setting_parse(&setting, "backlight_timeout", "5%"), "whole number");
	EXPECT_FAILURE(setting_parse(&setting, "gpo0", "on"), "from 1 to");
	EXPECT_FAILURE(setting_parse(&setting, "size", "41x2"), "up to 40x4");
	EXPECT_FAILURE(setting_parse(&setting, "data_lock", "0x20"), "a lock is");
}

TEST(hex)
{
	uint8_t bytes[5];
	size_t count = 0;

	ASSERT_EQ(0, parse_hex("fe58 0x1,A:0b", bytes, &count, sizeof(bytes)));
	EXPECT_TRUE(count == 5 && !memcmp(bytes, "\xfe\x58\x01\x0a\x0b", 5));
	EXPECT_FAILURE(parse_hex("00", bytes, &count, sizeof(bytes)), "too many");
	count = 0;
	EXPECT_FAILURE(parse_hex("123", bytes, &count, sizeof(bytes)), "not bytes in hex");
	EXPECT_FAILURE(parse_hex("4g", bytes, &count, sizeof(bytes)), "not bytes in hex");
}

TEST(drawings)
{
	static const char * const good[] = {
		ROWS,
		"# a title\n\n X---- ; top\n-x---\n00100\n___*_\n····█\n.....\n@@@@@ # bar\n.....",
		"#.... .#... ..#.. ...#. ....# ..... #####",
		"0x10,0x08,0x04,0x02,0x01,0x00,0x1F",
		"byte arrow[8] = {\n  0b10000, // top\n  0b01000,\n0b100,0b10,0b1,0b0,\n0b11111,0b0\n};",
		"// a = b\nconst uint8_t a[] =\n{ B10000, B01000, B00100, /* x */ B00010,\n"
		"B00001, B00000, B11111, B00000 }; # end",
	};
	struct drawing drawing;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		ASSERT_EQ(0, drawing_parse(&drawing, text_of(good[i])));
		EXPECT_EQ(0, memcmp(rows, drawing.rows, sizeof(rows)));
	}
	EXPECT_FAILURE(drawing_parse(&drawing, text_of(".....\n####")), "f:2: a glyph's row is 5");
	EXPECT_FAILURE(drawing_parse(&drawing, text_of(ROWS "\n.....")), "f:2: a glyph has only");
	EXPECT_FAILURE(drawing_parse(&drawing, text_of(".....")), "this has 1");
	EXPECT_FAILURE(drawing_parse(&drawing, text_of("0x1 0x2 0x3 0x4 0x5 0x6")), "this has 6");
	EXPECT_FAILURE(drawing_parse(&drawing, text_of("0x00\n0x20")), "up to 0x1f");
	EXPECT_FAILURE(drawing_parse(&drawing, text_of("0b100000")), "up to 0x1f");

	/* Five pixels that look like a number are still pixels. */
	ASSERT_EQ(0, drawing_parse(&drawing, text_of("0x001 0x0 0x0 0x0 0x0 0x0 0x0")));
	EXPECT_EQ(0x09, drawing.rows[0]);
}

#define DECIMALS	"16, 8, 4, 2, 1, 0, 31, 0"
#define XBM_ARRAY	"static unsigned char a_bits[] = {\n"
#define XBM_ROWS	"0x01, 0x02, 0x04, 0x08, 0x10, 0x00, 0x1f, 0x00 };"

TEST(drawings_from_editors_and_libraries)
{
	static const char * const good[] = {
		"16,8,4,2,1,0,31,0",
		"arrow = (\n0b10000,\n0b01000,\n0b00100,\n0b00010,\n0b00001,\n0,\n0b11111,\n)",
		"arrow = bytearray([" DECIMALS "])  # [1]",
		"lcd.create_char(3, [" DECIMALS "]);",
		"byte[] arrow = new byte[] { " DECIMALS " };",
		"---\nglyphs:\n  - position: 1\n    data:\n      - 16\n      - 8\n      - 4\n"
		"      - 2\n      - 1\n      - 0\n      - 31",
		"{\"name\":\"arrow\",\"rows\":[16,8,4,2,1,0,31],\"width\":5}",
		"[\"#....\", \".#...\", \"..#..\", \"...#.\", '....#', '.....', '#####']",
		"/*\n * x = 1, 2\n */ byte a[8] = { " DECIMALS " }; // /*",
		"#define a_width 5\n#define a_height 8\n/* GIMP */ " XBM_ARRAY XBM_ROWS,
		"#define a_width 5\nbyte a_bits[] = { B10000, B1000, B100, B10, B1, B0, B11111 };",
	};
	static const char * const bad[][2] = {
		{ XBM_ARRAY XBM_ROWS, "f:2: this may be XBM" },
		{ "#define a_width 5\nchar a[] = {" XBM_ROWS, "f:2: this may be XBM" },
		{ "#define a_width 16\n" XBM_ARRAY XBM_ROWS, "16 pixels wide; crop it" },
		{ "16 8 4 2 1 0 32", "not '32'" },
		{ "16,,4,2,1,0,31,0", "a number is missing" },
		{ "10 08 04 02 01 00 11", "not '08'" },
		{ "10000\n10\n1\n0\n0\n0\n11111", "f:2: a glyph's row is 5 pixels, or else all" },
		{ "{\"a\": [" DECIMALS "], \"b\": [" DECIMALS "]}", "give one glyph" },
		{ "Arrow (1)\n16 8 4 2 1 0 31", "not 'Arrow'" },
		{ "16 8 4 2 1 0 31\nlcd.write(1)", "f:2: a glyph's row" },
		{ "16 8 4 2 1 0 31 /* 4", "a comment is left open" },
	};
	struct drawing drawing;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		ASSERT_EQ(0, drawing_parse(&drawing, text_of(good[i])))
			TH_LOG("%s", failure());
		EXPECT_EQ(0, memcmp(rows, drawing.rows, sizeof(rows)))
			TH_LOG("%s", good[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_FAILURE(drawing_parse(&drawing, text_of(bad[i][0])), bad[i][1]);
	EXPECT_FAILURE(profile_parse(&profile, text_of(V1 "glyph0 = 1 2 3 4 5 6 7\nwrap: on")),
		       "f:3: a glyph's row");
}

/* Reading that starts again after each comment would outlast the harness's time limit. */
TEST(drawing_after_a_megabyte_of_comments)
{
	static char file[TEXT_MAX_SIZE];
	struct drawing drawing;
	char *end = file;

	while (end < file + sizeof(file) - 2 * sizeof(ROWS))
		end = stpcpy(end, "/**/");
	strcpy(end, ROWS);
	ASSERT_EQ(0, drawing_parse(&drawing, text_of(file)));
	EXPECT_EQ(0, memcmp(rows, drawing.rows, sizeof(rows)));
}

TEST(rows_of_text)
{
	static const uint32_t cells[] = {
		MOLCD_CELL_CODE | 7, MOLCD_CELL_CODE | 0xdf, '\\', '0', '\\', 't', ' ', 0x20ac,
	};
	struct row row;

	ASSERT_EQ(0, row_parse(&row, "\\7\\xDF\\\\0\\t\t€   ", 1));
	ASSERT_EQ(ARRAY_SIZE(cells), row.length);
	EXPECT_EQ(0, memcmp(cells, row.cells, sizeof(cells)));
	EXPECT_TRUE(!row_parse(&row, "👩🏽\u200d🔬", 1) && row.length == 1);
	EXPECT_FAILURE(row_parse(&row, "\\xfe", 1), "would be a command");
	EXPECT_FAILURE(row_parse(&row, "\\x0c", 1), "would be a command");
	EXPECT_FAILURE(row_parse(&row, "\033[2J", 1), "control character 0x1b");
}

TEST(profile_is_applied_in_its_own_order)
{
	ASSERT_EQ(0, profile_parse(&profile, text_of(V1 "gpo1=on\nsize=8x2\nmodel=lcd0821\n"
						     "[Saved]\ndata_lock=display\ngpo1=0")));
	ASSERT_EQ(3, profile.live.setting_count);
	EXPECT_STREQ("model", profile.live.settings[0].setting.name);
	EXPECT_STREQ("size", profile.live.settings[1].setting.name);
	EXPECT_EQ(2, profile.live.settings[2].line);
	EXPECT_STREQ("data_lock", profile.saved.settings[1].setting.name);
}

TEST(profile_glyphs_and_text)
{
	ASSERT_EQ(0, profile_parse(&profile, text_of(V1 "row0 = a #1\nrow1 = \" \"b\"\" # c\n"
						     "[saved]\nbank3.glyph5 =\n\n" ROWS)));
	EXPECT_EQ(4, profile.live.page.rows[0].length);
	EXPECT_EQ(4, profile.live.page.rows[1].length);
	EXPECT_EQ(' ', profile.live.page.rows[1].cells[0]);
	EXPECT_EQ(0, memcmp(rows, profile.saved.glyphs[3][5].drawing.rows, sizeof(rows)));
}

TEST(profile_glyph_of_seven_rows)
{
	ASSERT_EQ(0, profile_parse(&profile, text_of(V1 "glyph2 = 0x10 0x8 0x4 0x2 0x1 0x0 0x1f\n"
						     "\n# next\nrow1 = x")));
	EXPECT_EQ(0, memcmp(rows, profile.live.glyphs[0][2].drawing.rows, sizeof(rows)));
	EXPECT_EQ(5, profile.live.page.rows[1].line);
}

TEST(profile_errors_name_their_line)
{
	static const char * const cases[][2] = {
		{ "", "f: a profile must begin" },
		{ "# hello\nwrap = on", "f:2: a profile must begin" },
		{ "version = 2", "f:1: this moctl reads profiles of version 1" },
		{ V1 "\nbrigtness = 1", "f:3: there is no setting" },
		{ V1 "contrast 5", "f:2: expected NAME = VALUE" },
		{ V1 "contrast =", "f:2: contrast must be" },
		{ V1 "wrap=1\nWRAP=1", "f:3: wrap is already given on line 2" },
		{ V1 "remember = on", "f:2: remember would wear" },
		{ V1 "data_lock = none", "f:2: data_lock is kept" },
		{ V1 "customer_data = x", "f:2: customer_data is kept" },
		{ V1 "bank1.glyph0 = " ROWS, "f:2: bank1.glyph0 is kept" },
		{ V1 "baud = 9600", "f:2: baud is too risky" },
		{ V1 "[live]", "f:2: there is no section" },
		{ V1 "[saved]\nwrap = on", "f:3: wrap cannot be saved" },
		{ V1 "[saved]\ncustomer_data = seventeen letters", "f:3: customer data is at" },
		{ V1 "glyph8 = " ROWS, "f:2: a glyph's slot" },
		{ V1 "glyph0 =\n.....\nwrap = on", "f:2: a glyph has 8 rows" },
		{ V1 "glyph0 =\n.....\n..?..", "f:4: a glyph's row" },
		{ V1 "row0 = \"open", "f:2: the value must end" },
		{ V1 "row0 = 123456789\nsize = 8x2", "f:2: 9 characters do not fit" },
		{ V1 "size = 8x2\n[saved]\nrow2 = x", "f:4: this 8x2 display ends at row 1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_FAILURE(profile_parse(&profile, text_of(cases[i][0])), cases[i][1]);
}

static int check_ports(const char *config)
{
	struct text *lines = text_of(config);
	struct port_rule rule;

	while (ports_next(&rule, lines))
		if (rule.faulty)
			return fail_in(lines->name, rule.line);
	return 0;
}

TEST(ports_are_checked_whole)
{
	static const char * const cases[][2] = {
		{ "ttyS0", "f:1: the word after the port" },
		{ "ttyS0 attach\nttyS1 ignroe", "f:2: the word after the port" },
		{ "\033[32mttyS0 ignore", "without quotes or control" },
		{ "\"ttyS0\" ignore", "without quotes or control" },
		{ "ttyS0 ignore baud=9600", "takes no options" },
		{ "ttyS0 attach speed=9600", "an option must be" },
		{ "ttyS0 attach baud = 9600", "without spaces" },
		{ "ttyS0 attach baud=fast", "baud must be" },
		{ "ttyS0 attach profile=a", "whole path" },
		{ "ttyS0 attach bridge", "write bridge=VALUE" },
		{ "ttyS0 attach bridge=ttyLCD", "whole path" },
		{ "ttyS0 attach bridge=/dev/../ttyLCD", "whole path" },
		{ "ttyS0 attach bridge=/dev/$LCD", "only letters" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_FAILURE(check_ports(cases[i][0]), cases[i][1]);
}

static bool is_named(const char *device, const char *port)
{
	return !strcmp(device, port);
}

static bool drives(bool (*daemon)(FILE *, port_test, const char *), const char *config,
		   const char *port)
{
	FILE *file = fmemopen((char *)config, strlen(config), "r");
	bool result = daemon(file, is_named, port);

	fclose(file);
	return result;
}

TEST(port_of_lcdd)
{
	static const char * const yes[] = {
		"[server]\nDriver=MtxOrb\n[MtxOrb]\nDevice=/dev/p",
		"[MtxOrb]\r\n device = \"/dev/p\" # usb\r\n[Server]\r\ndriver = MtxOrb ; ours\r\n",
		"[server]\nDriver=curses\nDriver=MtxOrb\n[curses]\n[MtxOrb]\n#Device=x\nDevice=/dev/p",
		"[server]\nDriver=front\n[front]\nFile=MtxOrb.so\nDevice=/dev/p",
	};
	static const char * const no[] = {
		"[server]\nDriver=curses\n#Driver=MtxOrb\n[MtxOrb]\nDevice=/dev/p",
		"[server]\nDriver=MtxOrb\n[CFontz]\nDevice=/dev/p\n[MtxOrb]\nDevice=/dev/q",
		"[glcdlib]\nDriver=MtxOrb\n[MtxOrb]\nDevice=/dev/p",
		"\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(yes); i++) {
		EXPECT_TRUE(drives(lcdd_drives, yes[i], "/dev/p"))
			TH_LOG("%s", yes[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(no); i++) {
		EXPECT_FALSE(drives(lcdd_drives, no[i], "/dev/p"))
			TH_LOG("%s", no[i]);
	}
	EXPECT_TRUE(drives(lcdd_drives, "[server]\nDriver=MtxOrb", "/dev/lcd"));
}

#define DISPLAYS	"Display A {\n Driver 'MatrixOrbital'\n" \
			"# Port '/dev/x'\n Port '/dev/a'\n}\n" \
			"display B{\r\n\tport '/dev/b' # usb\r\n" \
			"\tdriver 'MatrixOrbital'\r\n}\r\n" \
			"Display C {\n Driver 'Crystalfontz'\n Port '/dev/c'\n}\n" \
			"Widget W {\n Display 'A'\n}\n"

TEST(port_of_lcd4linux)
{
	EXPECT_TRUE(drives(lcd4linux_drives, DISPLAYS "Display 'A'", "/dev/a"));
	EXPECT_TRUE(drives(lcd4linux_drives, "#Display 'A'\nDisplay 'b'\n" DISPLAYS, "/dev/b"));
	EXPECT_FALSE(drives(lcd4linux_drives, DISPLAYS "Display 'B'", "/dev/a"));
	EXPECT_FALSE(drives(lcd4linux_drives, DISPLAYS "Display 'C'", "/dev/c"));
	EXPECT_FALSE(drives(lcd4linux_drives, DISPLAYS, "/dev/a"));
}

TEST_HARNESS_MAIN
