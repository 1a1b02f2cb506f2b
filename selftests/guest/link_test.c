// SPDX-License-Identifier: GPL-2.0
/* The state of the link, MOLCD_CHECK, and what is logged when a display goes and returns. */
#include "requests.h"

#define LIKE_CP2112	"/sys/module/i2c_link/parameters/like_cp2112"
#define check(lcd)	lcd_ioctl(lcd, MOLCD_CHECK, NULL)

TEST_F(display, check_changes_nothing)
{
	struct lcd *lcd = START();
	struct lcd reader = *lcd;

	ASSERT_EQ(0, lcd_print(lcd, "kept") ?: zero_counters(lcd));
	reader.fd = lcd_open(lcd, O_RDONLY);
	EXPECT_EQ(0, AS_NOBODY(check(&reader)));
	EXPECT_SENT(lcd, "fe36fe36");
	EXPECT_ATTR(lcd, "link", "ok");
	close(reader.fd);
}

TEST_F(display, gone_mute_and_back)
{
	struct lcd *lcd = START();
	int log = rig_watch_kernel_log();

	EXPECT_ATTR(lcd, "unanswered_queries", "0");
	ASSERT_EQ(0, emu_do(lcd, "set mute yes"));
	EXPECT_EQ(-ETIMEDOUT, check(lcd));
	EXPECT_EQ(-ETIMEDOUT, check(lcd));
	EXPECT_ATTR(lcd, "link", "mute");
	EXPECT_ATTR(lcd, "unanswered_queries", "2");
	EXPECT_EQ(1, rig_count_logged(log, "has stopped answering"));

	ASSERT_EQ(0, emu_do(lcd, "set mute no"));
	EXPECT_EQ(0, check(lcd));
	EXPECT_ATTR(lcd, "link", "ok");
	EXPECT_EQ(1, rig_count_logged(log, "answers again"));
}

TEST_F(display, dead_bus_and_back)
{
	struct lcd *lcd = START(LCD_SMBUS);
	int log = rig_watch_kernel_log();

	EXPECT_EQ(0, check(lcd));
	EXPECT_ATTR(lcd, "bus_errors", "0");
	ASSERT_EQ(0, lcd_block(lcd, true));
	EXPECT_EQ(-EIO, check(lcd));
	EXPECT_ATTR(lcd, "link", "down");
	EXPECT_GT(lcd_get_number(lcd, "bus_errors"), 0);
	EXPECT_GT(lcd_get_number(lcd, "bus_retries"), 0);

	ASSERT_EQ(0, lcd_block(lcd, false));
	EXPECT_EQ(0, check(lcd));
	EXPECT_ATTR(lcd, "link", "ok");
	EXPECT_EQ(1, rig_count_logged(log, "takes bytes again"));
}

TEST_F(display, displays_that_cannot_be_asked)
{
	struct lcd *lcd = START(.model = "mos-al202a", .options = "--set mute=yes");

	EXPECT_EQ(-ETIMEDOUT, check(lcd));
	EXPECT_ATTR(lcd, "link", "unknown");

	START(.model = "adafruit-backpack");
	EXPECT_EQ(-EOPNOTSUPP, check(lcd));
	EXPECT_SENT(lcd, "");

	START();
	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_COMMANDS));
	EXPECT_EQ(-EPERM, check(lcd));
}

TEST_F(display, adapter_that_calls_a_nak_a_timeout)
{
	struct lcd *lcd;

	ASSERT_EQ(0, rig_write(LIKE_CP2112, "1"));
	lcd = START(LCD_I2C);
	ASSERT_EQ(0, emu_do(lcd, "nak 10 1"));
	for (int i = 0; i < 10; i++)
		EXPECT_EQ(0, lcd_print(lcd, "\fthrough the noise\n%d", i) ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, "through the nois", "9");
	EXPECT_GT(emu_count(lcd, "naks"), 0);
	EXPECT_ATTR(lcd, "bus_errors", "0");
	EXPECT_EQ(0, rig_write(LIKE_CP2112, "0"));
}

TEST_HARNESS_MAIN
