// SPDX-License-Identifier: GPL-2.0
/* The ioctls that any user of /dev/lcd has: information, glyphs, bars and digits. */
#include <sys/mman.h>

#include "requests.h"

#define BLANK	"0000000000000000"
#define FULL	"1f1f1f1f1f1f1f1f"

TEST_F(display, information)
{
	static const __u32 common = MOLCD_CAP_BRIGHTNESS | MOLCD_CAP_CONTRAST | MOLCD_CAP_REMEMBER |
		MOLCD_CAP_STARTUP_SCREEN | MOLCD_CAP_STARTUP_GLYPHS | MOLCD_CAP_STARTUP_GPO;
	static const __u32 stores = MOLCD_CAP_DATA_LOCK | MOLCD_CAP_BANKS | MOLCD_CAP_CUSTOMER_DATA;
	static const __u32 declared = MOLCD_KNOWN_MODEL | MOLCD_KNOWN_SIZE | MOLCD_KNOWN_FIRMWARE;
	const struct {
		enum lcd_bus bus;
		struct molcd_info info;
	} displays[] = {
		{ LCD_PTY, { "mou-al202", common | stores, MOLCD_KNOWN_FIRMWARE, 19200,
			     .bus = MOLCD_BUS_TTY, .cols = 20, .gpos = 3, .banks = 4 } },
		{ LCD_SERDEV, { "mos-al202a",
				common | MOLCD_CAP_SERIAL_NUMBER | MOLCD_CAP_FLOW_CONTROL, declared,
				19200, .bus = MOLCD_BUS_SERDEV, .cols = 20, .gpos = 3 } },
		{ LCD_I2C, { "moi-al162a", common | stores | MOLCD_CAP_ADDRESS, declared,
			     .bus = MOLCD_BUS_I2C, .address = 0x28, .cols = 16, .gpos = 3,
			     .banks = 4 } },
		{ LCD_SERDEV2, { "lcd0821", common | stores | MOLCD_CAP_ADDRESS | MOLCD_CAP_BAUD |
				 MOLCD_CAP_CUSTOM_BAUD, declared, 9600, .bus = MOLCD_BUS_SERDEV,
				 .cols = 8, .gpos = 1, .banks = 5 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct molcd_info wanted = displays[i].info, seen;
		struct lcd *lcd = START(displays[i].bus, .detect = true);

		wanted.rows = 2;
		wanted.wear_budget = 256;
		wanted.firmware = 0x50;
		wanted.brightness = 255;
		wanted.contrast = 128;
		wanted.backlight = 1;
		memset(&seen, 0xaa, sizeof(seen));
		ASSERT_EQ(0, AS_NOBODY(lcd_ioctl(lcd, MOLCD_GET_INFO, &seen)));
		EXPECT_EQ(wanted.caps, seen.caps);
		EXPECT_EQ(0, memcmp(&wanted, &seen, sizeof(seen)))
			TH_LOG("%s", wanted.model);
	}
}

TEST_F(display, glyphs_and_screen)
{
	static const __u8 heart[MOLCD_GLYPH_ROWS] = HEART_ROWS;
	struct lcd *lcd = START();
	struct molcd_screen screen;

	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_SCREEN, &screen));
	EXPECT_EQ(MOLCD_SCREEN_UNTOUCHED, screen.flags);

	EXPECT_EQ(0, AS_NOBODY(REQUEST(lcd, SET_GLYPH, glyph, .slot = 2, .rows = HEART_ROWS)));
	ASSERT_EQ(0, lcd_print(lcd, "\033[LCa\n€\2"));
	EXPECT_EMU(lcd, "shape.2.2", HEART);

	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_SCREEN, &screen));
	EXPECT_TRUE(screen.cols == 20 && screen.rows == 2 && screen.x == 2 && screen.y == 1);
	EXPECT_EQ(MOLCD_SCREEN_UNDERLINE, screen.flags);
	EXPECT_EQ(0x20acU, screen.cells[20]);
	EXPECT_EQ(MOLCD_CELL_CODE | 2, screen.cells[21]);
	EXPECT_EQ('a', screen.codes[0]);
	EXPECT_EQ(2, screen.codes[21]);
	EXPECT_EQ(0, memcmp(heart, screen.glyphs[2], sizeof(heart)));
	EXPECT_WRITES(lcd, 0);
}

TEST_F(display, horizontal_bars)
{
	struct lcd *lcd = START();

	ASSERT_EQ(0, lcd_print(lcd, "abcdefgh\nijklmnop"));
	EXPECT_EQ(0, AS_NOBODY(REQUEST(lcd, DRAW_BAR, bar, 1, 0, MOLCD_BAR_RIGHT, 4, 12)));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, 3, 1, MOLCD_BAR_LEFT, 0, 9));
	EXPECT_EMU(lcd, "shape.2.1", FULL);
	EXPECT_EMU(lcd, "shape.3.1", FULL);
	EXPECT_EMU(lcd, "shape.4.1", "1818181818181818");
	EXPECT_EMU(lcd, "shape.5.1", BLANK);
	EXPECT_EMU(lcd, "shape.4.2", FULL);
	EXPECT_EMU(lcd, "shape.3.2", "0f0f0f0f0f0f0f0f");
	EXPECT_EMU(lcd, "shape.1.2", BLANK);

	/* Text goes on where it was, and the same letters must be sent again over a bar. */
	ASSERT_EQ(0, lcd_print(lcd, "q\033[Habcd"));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, 3, 1, MOLCD_BAR_LEFT, 0, 0));
	EXPECT_GLASS(lcd, "abcd fgh", "    mnopq");
}

TEST_F(display, bars_of_readings)
{
	struct lcd *lcd = START();

	ASSERT_EQ(0, lcd_print(lcd, "abc\r\033[<0.4;1;1b\033[<104.5;;1b\033[<-2;;1b"));
	EXPECT_EMU(lcd, "shape.1.1", "1818181818181818");
	EXPECT_EMU(lcd, "shape.2.1", FULL);
	EXPECT_EMU(lcd, "shape.3.1", BLANK);
}

TEST_F(display, vertical_bars)
{
	struct lcd *lcd = START(.bus = LCD_I2C);

	ASSERT_EQ(0, lcd_print(lcd, "abc\ndef"));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, 0, 1, MOLCD_BAR_UP, 0, 11));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, 1, 1, MOLCD_BAR_UP_NARROW, 0, 5));
	EXPECT_EMU(lcd, "shape.1.2", FULL);
	EXPECT_EMU(lcd, "shape.1.1", "00000000001f1f1f");
	EXPECT_EMU(lcd, "shape.2.2", "0000000c0c0c0c0c");
	EXPECT_EMU(lcd, "shape.2.1", BLANK);

	ASSERT_EQ(0, lcd_print(lcd, "\033[Ha\033[Lx0y1;de"));
	EXPECT_GLASS(lcd, "a c", "def");

	/* As with text, only O_SYNC waits for the wire and so hears of its errors. */
	ASSERT_EQ(0, emu_do(lcd, "dead 1"));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, 0, 1, MOLCD_BAR_UP, 0, 1));
	close(lcd->fd);
	lcd->fd = lcd_open(lcd, O_WRONLY | O_SYNC);
	EXPECT_EQ(-EIO, REQUEST(lcd, DRAW_BAR, bar, 0, 1, MOLCD_BAR_UP, 0, 8));
	ASSERT_EQ(0, emu_do(lcd, "dead 0"));
	EXPECT_EMU(lcd, "shape.1.2", FULL);
}

/* The seven segments that the two cells of a column show, as letters from a to g. */
static const char *segments_in(const struct lcd *lcd, unsigned int column)
{
	static char lit[8];
	unsigned long long half[2];
	char key[16], *end = lit;

	for (int row = 0; row < 2; row++) {
		snprintf(key, sizeof(key), "shape.%u.%d", column, row + 1);
		half[row] = strtoull(emu_string(lcd, key), NULL, 16);
	}

	/* A pixel from the middle of each. */
	const bool on[] = {
		half[0] >> 56 & 4, half[0] >> 32 & 1, half[1] >> 32 & 1, half[1] & 4,
		half[1] >> 32 & 16, half[0] >> 32 & 16, (half[0] | half[1] >> 56) & 4,
	};

	for (size_t i = 0; i < ARRAY_SIZE(on); i++)
		if (on[i])
			*end++ = 'a' + i;
	*end = '\0';
	return lit;
}

TEST_F(display, medium_digits)
{
	static const char *const segments[] = {
		"abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg",
		"abcdfg",
	};
	struct lcd *lcd = START();

	ASSERT_EQ(0, lcd_print(lcd, "0123456789ab\n0123456789cd"));
	for (int value = 0; value <= 9; value++)
		EXPECT_EQ(0, REQUEST(lcd, DRAW_DIGIT, digit, .x = value, .value = value));
	ASSERT_EQ(0, lcd_sync(lcd));
	for (int value = 0; value <= 9; value++)
		EXPECT_STREQ(segments[value], segments_in(lcd, value + 1));

	/* They have all eight slots now, and no cell may change shape for a bar. */
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-ENOSPC, REQUEST(lcd, DRAW_BAR, bar, .x = 12, .pixels = 2));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, lcd_print(lcd, "\033[H0123456789\033[Lx0y1;0123456789"));
	EXPECT_GLASS(lcd, "0123456789ab", "0123456789cd");
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, .x = 12, .pixels = 2));
	EXPECT_EMU(lcd, "shape.13.1", "1818181818181818");
}

TEST_F(display, wide_digits_and_the_style_that_needs_no_slot)
{
	struct lcd *lcd = START();

	EXPECT_EQ(-EINVAL, REQUEST(lcd, DRAW_DIGIT, digit, 18, 0, MOLCD_DIGIT_WIDE, 7));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_DIGIT, digit, 0, 0, MOLCD_DIGIT_WIDE, 7));
	EXPECT_EMU(lcd, "shape.1.1", "1f1f000000000000");
	EXPECT_EMU(lcd, "shape.3.2", FULL);

	/* A bank takes all the slots. */
	EXPECT_EQ(0, REQUEST_NUMBER(lcd, LOAD_BANK, 1));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_DIGIT, digit, 4, 0, MOLCD_DIGIT_MEDIUM, 2));
	ASSERT_EQ(0, lcd_print(lcd, "\033[7G\033[<1d3:4"));
	EXPECT_GLASS(lcd, "", " 7  2 3:4");

	EXPECT_EQ(0, REQUEST_NUMBER(lcd, RELEASE_GLYPHS, 0xff));
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_STREQ("abdeg", segments_in(lcd, 5));
}

TEST_F(display, a_clock_by_ioctl_never_fails)
{
	static const __u8 columns[] = { 0, 1, 3, 4 };
	struct lcd *lcd = START(.model = "lk204-25");

	ASSERT_EQ(0, lcd_print(lcd, "\033[3H21°C"));
	ASSERT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, .y = 3, .pixels = 42));
	for (int minute = 0; minute < 24 * 60; minute++) {
		__u8 digits[] = { minute / 600, minute / 60 % 10, minute % 60 / 10, minute % 10 };

		for (size_t i = 0; i < ARRAY_SIZE(digits); i++) {
			ASSERT_EQ(0, REQUEST(lcd, DRAW_DIGIT, digit, .x = columns[i],
					     .value = digits[i]))
				TH_LOG("minute %d", minute);
		}
	}
	EXPECT_EMU(lcd, "shape.9.4", "1818181818181818");
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_STREQ("abcdfg", segments_in(lcd, 5));
}

TEST_F(display, banks)
{
	struct lcd *lcd = START();

	ASSERT_EQ(0, REQUEST(lcd, SAVE_GLYPH, glyph, 3, 5, .rows = HEART_ROWS));
	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	EXPECT_EQ(0, AS_NOBODY(REQUEST_NUMBER(lcd, LOAD_BANK, 3)));
	ASSERT_EQ(0, lcd_print(lcd, "\5"));
	EXPECT_EMU(lcd, "shape.1.1", HEART);

	EXPECT_EQ(-ENOSPC, REQUEST(lcd, DRAW_BAR, bar, .y = 1, .pixels = 1));
	EXPECT_EQ(0, REQUEST_NUMBER(lcd, RELEASE_GLYPHS, 0x01));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, .y = 1, .pixels = 1));
	EXPECT_EMU(lcd, "shape.1.2", "1010101010101010");

	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	EXPECT_EQ(0, AS_NOBODY(lcd_ioctl(lcd, MOLCD_RESET, NULL)));
	EXPECT_EMU(lcd, "shape.1.1", HEART);
	EXPECT_EMU(lcd, "shape.1.2", "1010101010101010");
	EXPECT_WRITES(lcd, 1);
}

TEST_F(display, bad_requests_are_refused)
{
	static const struct molcd_bar bars[] = {
		{ .x = 20 }, { .y = 2 }, { .direction = 4 }, { .pixels = 101 }, { .cells = 21 },
		{ .cells = 1, .pixels = 6 }, { .direction = MOLCD_BAR_LEFT, .pixels = 6 },
		{ .y = 1, .direction = MOLCD_BAR_UP, .pixels = 17 },
	};
	struct lcd *lcd = START(), reader = *lcd;

	BEGIN_REFUSALS(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(bars); i++)
		EXPECT_EQ(-EINVAL, lcd_ioctl(lcd, MOLCD_DRAW_BAR, (void *)&bars[i]));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, DRAW_DIGIT, digit, .value = 10));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, DRAW_DIGIT, digit, .y = 1));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, DRAW_DIGIT, digit, .size = MOLCD_DIGIT_WIDE + 1));
	EXPECT_EQ(-EOPNOTSUPP, REQUEST(lcd, DRAW_DIGIT, digit, .size = MOLCD_DIGIT_LARGE));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, SET_GLYPH, glyph, .slot = 8));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, SET_GLYPH, glyph, .bank = 1));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, SET_GLYPH, glyph, .rows[7] = 0x20));
	EXPECT_EQ(-EINVAL, REQUEST_NUMBER(lcd, RELEASE_GLYPHS, 0x100));
	EXPECT_EQ(-EINVAL, REQUEST_NUMBER(lcd, LOAD_BANK, 4));
	EXPECT_EQ(-EFAULT, lcd_ioctl(lcd, MOLCD_DRAW_BAR, NULL));
	EXPECT_EQ(-EFAULT, lcd_ioctl(lcd, MOLCD_GET_INFO, NULL));
	EXPECT_EQ(-ENOTTY, lcd_ioctl(lcd, MOLCD_DRAW_BAR + (1 << _IOC_SIZESHIFT), &reader));

	reader.fd = lcd_open(lcd, O_RDONLY);
	EXPECT_EQ(20, info_of(&reader).cols);
	EXPECT_EQ(-EBADF, REQUEST(&reader, DRAW_BAR, bar, .pixels = 1));
	EXPECT_EQ(-EBADF, REQUEST(&reader, SAVE_SETTING, setting, .value = 1));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, lcd_detach(lcd));
	EXPECT_EQ(-ENODEV, REQUEST(&reader, GET_INFO, info));
	close(reader.fd);
}

#define RESERVED(name, type) {						\
	MOLCD_##name, offsetof(struct molcd_##type, reserved),		\
	sizeof(((struct molcd_##type *)0)->reserved)			\
}

TEST_F(display, reserved_fields_must_be_zero)
{
	static const struct {
		unsigned long request;
		size_t offset, size;
	} fields[] = {
		RESERVED(SET_GLYPH, glyph), RESERVED(DRAW_BAR, bar), RESERVED(DRAW_DIGIT, digit),
		RESERVED(SAVE_GLYPH, glyph), RESERVED(SAVE_SETTING, setting),
		RESERVED(SAVE_STARTUP_SCREEN, startup_screen), RESERVED(COMMAND, command),
	};
	struct lcd *lcd = START();

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		__u8 argument[sizeof(struct molcd_startup_screen)] = {};

		/* Otherwise valid: the home command, or a count of cells. */
		if (fields[i].request == MOLCD_COMMAND)
			argument[0] = 0x48;
		if (fields[i].request == MOLCD_SAVE_STARTUP_SCREEN)
			memcpy(argument, &(__u32){ 40 }, sizeof(__u32));

		BEGIN_REFUSALS(lcd);
		for (size_t byte = 0; byte < fields[i].size; byte++) {
			argument[fields[i].offset + byte] = 1;
			EXPECT_EQ(-EINVAL, lcd_ioctl(lcd, fields[i].request, argument));
			argument[fields[i].offset + byte] = 0;
		}
		END_REFUSALS(lcd);
		EXPECT_EQ(0, lcd_ioctl(lcd, fields[i].request, argument));
	}
}

#ifdef __x86_64__
/* This gate makes a 32-bit system call from any process. */
static int ioctl_as_i386(int fd, unsigned int request, void *argument)
{
	int result = 54;

	asm volatile("int $0x80" : "+a"(result) : "b"(fd), "c"(request), "d"(argument)
		     : "r8", "r9", "r10", "r11", "memory");
	return result;
}

TEST_F(display, from_32_bits)
{
	struct lcd *lcd = START();
	struct molcd_info wanted = info_of(lcd);
	void *low = mmap(NULL, 4096, PROT_READ | PROT_WRITE,
			 MAP_PRIVATE | MAP_ANONYMOUS | MAP_32BIT, -1, 0);

	ASSERT_NE(MAP_FAILED, low);
	EXPECT_EQ(0, ioctl_as_i386(lcd->fd, MOLCD_GET_INFO, low));
	EXPECT_EQ(0, memcmp(&wanted, low, sizeof(wanted)));
	*(struct molcd_bar *)low = (struct molcd_bar){ .pixels = 5 };
	EXPECT_EQ(0, ioctl_as_i386(lcd->fd, MOLCD_DRAW_BAR, low));
	EXPECT_EMU(lcd, "shape.1.1", FULL);
}
#endif

TEST_HARNESS_MAIN
