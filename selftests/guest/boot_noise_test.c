// SPDX-License-Identifier: GPL-2.0
/* Boot output that has left a display inside a command, before the driver is attached. */
#include "requests.h"

#define STRICTEST	"--set reserved_bits=ignored --preset gpo.1=1"
/* At 10 ms for each, this many leave time to draw a 20x2 within half a second. */
#define MAX_FILLER	41

/* One of every command that takes arguments. Each is tried without its last byte, and so on. */
static const char *const commands[] = {
	"fe3350", "fe3933", "fe3a2808", "fe3d0101", "fe4200", "fe470101", "fe5080", "fe5601",
	"fe5702", "fe6f010101", "fe7c01010001", "fe9180", "fe9301", "fe9880", "fe9980", "fea000",
	"fea44000", "fec001", "fec30201", "fecaf5a040", "fecbf5a040", "fe4e000102030405060708",
	"fec101000102030405060708", "fec2000102030405060708",
	"fe3430313233343536373839616263646566",
	"fe403031323334353637383930313233343536373839303132333435363738393031323334353637383930",
};

/* A serial display takes half a second for each, so a short run tries only these there. */
static const char *const worst_prefixes[] = {
	"fe", "fe33", "fe40", "fe4e", "fe47", "fe57", "fe93", "fec302", "fecaf5a0",
};

static void expect_first_write_right(struct __test_metadata *_metadata, struct lcd *lcd,
				     const char *hex, int digits)
{
	ASSERT_EQ(0, lcd_detach(lcd) ?: emu_settle(lcd));
	ASSERT_EQ(0, emu_do(lcd, "inject 426f6f74%.*s", digits, hex));
	ASSERT_EQ(0, lcd_attach(lcd));
	ASSERT_EQ(0, lcd_print(lcd, "Ready\nok"));
	ASSERT_EQ(0, lcd_sync(lcd));

	ASSERT_GLASS(lcd, "Ready", "ok")
		TH_LOG("after %.*s", digits, hex);
	ASSERT_TRUE(emu_number(lcd, "gpo.1") == 1 && emu_number(lcd, "saved.gpo.1") == 1 &&
		    emu_number(lcd, "lock") == 0 && emu_number(lcd, "remember") == 0 &&
		    emu_number(lcd, "gpo.2") <= 0 && emu_number(lcd, "saved.gpo.2") <= 0)
		TH_LOG("after %.*s", digits, hex);
}

static void try_every_prefix(struct __test_metadata *_metadata, struct lcd *lcd)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		int length = strlen(commands[i]);

		/* The bytes in the middle of a long command are all alike to a display. */
		for (int digits = i ? 4 : 2; digits < length; digits += 2)
			if (digits <= 8 || digits == length - 2 || rig_runs_full_counts())
				expect_first_write_right(_metadata, lcd, commands[i], digits);
	}
}

static void try_worst_prefixes(struct __test_metadata *_metadata, struct lcd *lcd)
{
	for (size_t i = 0; i < ARRAY_SIZE(worst_prefixes); i++)
		expect_first_write_right(_metadata, lcd, worst_prefixes[i],
					 strlen(worst_prefixes[i]));
}

TEST_F(display, i2c)
{
	try_every_prefix(_metadata, START(LCD_I2C, .options = STRICTEST));
}

TEST_F(display, serdev)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_SERDEV2 };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd *lcd = START(buses[i], .options = STRICTEST);

		if (rig_runs_full_counts())
			try_every_prefix(_metadata, lcd);
		else
			try_worst_prefixes(_metadata, lcd);
	}
}

/* Here the queries of detection come first, and are swallowed. */
TEST_F(display, tty)
{
	struct lcd *lcd = START(LCD_PTY, .options = STRICTEST);

	expect_first_write_right(_metadata, lcd, "fe47", 4);
	expect_first_write_right(_metadata, lcd, "fe4e", 4);
	expect_first_write_right(_metadata, lcd, "fe40", 4);
}

/* No manual says that a display ignores the rate or address that a filler gives it. */
TEST_F(display, filler_that_is_taken_leaves_the_display_within_reach)
{
	static const struct {
		const char *noise, *key;
		int value;
	} cases[] = {
		{ "fe33", "address", 16 }, { "fe39", "baud", 28800 }, { "fea4", "baud", 300 },
	};
	struct lcd *lcd = START(LCD_SERDEV2, .options = "--set bad_link_args=taken");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, emu_settle(lcd));
		ASSERT_EQ(0, emu_do(lcd, "inject %s", cases[i].noise));
		ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
		EXPECT_LT(llabs(emu_number(lcd, cases[i].key) - cases[i].value) * 100,
			  3 * cases[i].value);
	}
}

TEST_F(display, clean_display_gets_nothing_until_the_first_write)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C, LCD_SMBUS };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(lcd, buses[i]);
		EXPECT_SENT(lcd, "");
		EXPECT_EMU(lcd, "row.1", "Matrix Orbital");

		ASSERT_EQ(0, lcd_print(lcd, "1"));
		EXPECT_LE(emu_count(lcd, "text"), MAX_FILLER + 1);
		ASSERT_EQ(0, zero_counters(lcd) ?: lcd_print(lcd, "2"));
		EXPECT_SENT(lcd, "32");
		LCD_STOP(lcd);
	}
}

TEST_F(display, i2c_display_that_refuses_reads_is_found)
{
	struct lcd *lcd = START(LCD_I2C, .options = "--set empty_read=nak");

	EXPECT_EMU(lcd, "row.1", "Matrix Orbital");
	ASSERT_EQ(0, lcd_print(lcd, "found"));
	EXPECT_GLASS(lcd, "found");
}

TEST_HARNESS_MAIN
