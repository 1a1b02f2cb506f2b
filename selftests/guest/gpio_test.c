// SPDX-License-Identifier: GPL-2.0
/* The general purpose outputs as a gpiochip, with libgpiod's tools. */
#include <linux/gpio.h>
#include <signal.h>

#include "requests.h"

#define CHIP "matrix-orbital-lcd"

/* Returns the file that holds the line, or -errno. */
static int request_line(unsigned int offset, __u64 flags)
{
	struct gpio_v2_line_request request = {
		.offsets = { offset }, .num_lines = 1, .config.flags = flags,
	};
	char path[64];
	int chip, result;

	rig_capture(path, sizeof(path), "gpiodetect | awk '/" CHIP "/ { print \"/dev/\" $1 }'");
	chip = open(path, O_RDWR | O_CLOEXEC);
	result = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -errno : request.fd;
	close(chip);
	return result;
}

static int set_line(int line, bool value)
{
	struct gpio_v2_line_values values = { .bits = value, .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static int get_line(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ?: (int)values.bits;
}

TEST_F(display, gpiod_tools)
{
	struct lcd *lcd = START();
	char output[512];

	EXPECT_EQ(0, rig_capture(output, sizeof(output), "gpiodetect"));
	EXPECT_NE(NULL, strstr(output, "[" CHIP "] (3 lines)"));
	rig_capture(output, sizeof(output), "gpiod info " CHIP " | awk '/output/ { print $3 }'");
	EXPECT_STREQ("\"GPO1\"\n\"GPO2\"\n\"GPO3\"", output);
	EXPECT_NE(0, rig_capture(output, sizeof(output), "gpiod get " CHIP " 0"));
	EXPECT_SENT(lcd, "");

	EXPECT_EQ(0, rig_run("gpiod set " CHIP " 0=1 2=0"));
	EXPECT_SENT(lcd, "fe5701fe5603");
	EXPECT_EQ(0, rig_run("gpiod set $(gpiod find GPO2)=1"));
	EXPECT_EMU(lcd, "gpo.2", "1");
	EXPECT_ATTR(lcd, "gpo2", "1");
	EXPECT_EQ(3, info_of(lcd).gpo_state);
}

TEST_F(display, held_line_is_busy)
{
	struct lcd *lcd = START();
	pid_t holder = rig_spawn("gpiod hold " CHIP " 1=1");

	ASSERT_EMU(lcd, "gpo.2", "1");
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EBUSY, lcd_set(lcd, "gpo2", "0"));
	EXPECT_EQ(-EBUSY, send_raw(lcd, "56 02", 0));
	EXPECT_EQ(-EBUSY, lcd_set(lcd, "model", "generic"));
	END_REFUSALS(lcd);
	EXPECT_ATTR(lcd, "gpo2", "1");
	EXPECT_EQ(0, lcd_set(lcd, "gpo1", "1"));

	rig_end(holder, SIGKILL);
	EXPECT_ATTR(lcd, "gpo2", "1");
	EXPECT_EQ(0, lcd_set(lcd, "gpo2", "0"));
	EXPECT_EMU(lcd, "gpo.2", "0");
}

TEST_F(display, line_agrees_with_sysfs_and_is_never_saved)
{
	struct lcd *lcd = START(.bus = LCD_I2C);
	int line;

	ASSERT_EQ(0, lcd_set(lcd, "gpo3", "1"));
	line = request_line(2, 0);
	EXPECT_EQ(1, get_line(line));
	close(line);

	ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
	line = request_line(2, GPIO_V2_LINE_FLAG_OUTPUT);
	for (int value = 0; value <= 1; value++) {
		EXPECT_EQ(0, set_line(line, value));
		EXPECT_EMU(lcd, "gpo.3", "%d", value);
		EXPECT_EQ(value, lcd_get_number(lcd, "gpo3"));
	}
	EXPECT_WRITES(lcd, 0);

	/* gpiolib passes no error on, so the value must arrive once the bus is back. */
	ASSERT_EQ(0, emu_do(lcd, "dead 1"));
	set_line(line, 0);
	ASSERT_EQ(0, emu_do(lcd, "dead 0"));
	EXPECT_EMU(lcd, "gpo.3", "0");

	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_SETTINGS));
	BEGIN_REFUSALS(lcd);
	set_line(line, 1);
	EXPECT_EQ(0, get_line(line));
	EXPECT_EQ(-EPERM, request_line(0, GPIO_V2_LINE_FLAG_OUTPUT));
	END_REFUSALS(lcd);
	close(line);
}

TEST_F(display, unload_changes_no_output)
{
	struct lcd *lcd = START(.bus = LCD_SERDEV, .options = "--preset gpo.1=1");

	ASSERT_EQ(0, lcd_set(lcd, "gpo2", "1"));
	ASSERT_EQ(0, zero_counters(lcd));
	close(lcd->fd);
	lcd->fd = -1;
	ASSERT_EQ(0, rig_run("driver reload"));
	ASSERT_EQ(0, lcd_attach(lcd));

	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_EQ(0, emu_number(lcd, "count.op.56") + emu_number(lcd, "count.op.57"));
	EXPECT_EMU(lcd, "gpo.1", "1");
	EXPECT_EMU(lcd, "gpo.2", "1");
}

TEST_HARNESS_MAIN
