// SPDX-License-Identifier: GPL-2.0
/* The backlight as an LED, with triggers and brightnessctl. */
#include "requests.h"

#define LED		"/sys/class/leds/lcd::backlight/"
#define BRIGHTNESSCTL	"brightnessctl --device=lcd::backlight "

static long led_number(const char *path)
{
	char text[16];

	return rig_read(path, text, sizeof(text)) ?: atol(text);
}

TEST_F(display, brightnessctl)
{
	struct lcd *lcd = START();
	char output[64];

	EXPECT_EQ(255, led_number(LED "max_brightness"));
	EXPECT_EQ(0, rig_run(BRIGHTNESSCTL "--quiet set 40%%"));
	EXPECT_EMU(lcd, "brightness", "102");
	EXPECT_ATTR(lcd, "brightness", "102");

	EXPECT_EQ(0, lcd_set(lcd, "brightness", "33"));
	EXPECT_EQ(0, rig_capture(output, sizeof(output), BRIGHTNESSCTL "get"));
	EXPECT_STREQ("33", output);

	/* To the display, 0 is dim; to the class, it is off. */
	EXPECT_EQ(0, rig_write(LED "brightness", "0"));
	EXPECT_EMU(lcd, "lit", "0");
	EXPECT_ATTR(lcd, "backlight", "0");
	EXPECT_EQ(0, led_number(LED "brightness"));
	EXPECT_EQ(0, rig_write(LED "brightness", "200"));
	EXPECT_EMU(lcd, "lit", "1");
	EXPECT_EMU(lcd, "brightness", "200");
	EXPECT_GLASS(lcd, "Matrix Orbital", "MOU-AL202");

	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_SETTINGS));
	BEGIN_REFUSALS(lcd);
	rig_write(LED "brightness", "1");
	END_REFUSALS(lcd);
	EXPECT_EQ(200, led_number(LED "brightness"));
}

TEST_F(display, trigger_blinks_and_saves_nothing)
{
	struct lcd *lcd = START();

	ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
	ASSERT_EQ(0, rig_write(LED "trigger", "timer"));
	ASSERT_EQ(0, rig_write(LED "delay_on", "50"));
	ASSERT_EQ(0, rig_write(LED "delay_off", "50"));
	ASSERT_EQ(0, lcd_print(lcd, "blinking"));
	for (int flips = 0; flips < 6; flips++)
		EXPECT_EMU(lcd, "lit", "%d", flips % 2);
	EXPECT_GLASS(lcd, "blinking");

	ASSERT_EQ(0, rig_write(LED "trigger", "none"));
	EXPECT_WRITES(lcd, 0);
}

TEST_F(display, detach_leaves_a_triggered_light_on)
{
	struct lcd *lcd = START(.options = "--preset backlight=0");

	ASSERT_EQ(0, rig_write(LED "trigger", "timer"));
	ASSERT_EQ(0, rig_write(LED "delay_off", "0"));
	ASSERT_EMU(lcd, "lit", "1");
	ASSERT_EQ(0, lcd_detach(lcd));
	ASSERT_EQ(0, lcd_sync(lcd));
	EXPECT_EQ(1, emu_number(lcd, "lit"));
}

TEST_F(display, light_without_levels)
{
	struct lcd *lcd = START(.model = "lcd2041");

	EXPECT_EQ(1, led_number(LED "max_brightness"));
	EXPECT_EQ(0, rig_write(LED "brightness", "0"));
	EXPECT_SENT(lcd, "fe46");
	EXPECT_EQ(0, rig_write(LED "brightness", "1"));
	EXPECT_SENT(lcd, "fe4200");
}

TEST_F(display, trigger_keeps_a_brightness_from_elsewhere)
{
	struct lcd *lcd = START();

	for (int lit = 0; lit <= 1; lit++) {
		int level = 100 + lit;

		ASSERT_EQ(0, lcd_print(lcd, "\033[L%c", lit ? '+' : '-'));
		ASSERT_EQ(0, lit ? lcd_set(lcd, "brightness", "%d", level) :
				   REQUEST(lcd, SAVE_SETTING, setting, .value = level));
		ASSERT_EQ(0, rig_write(LED "trigger", "timer"));
		ASSERT_EQ(0, rig_write(LED "delay_on", "50") ?: rig_write(LED "delay_off", "50"));
		for (int flips = 0; flips < 4; flips++)
			EXPECT_EMU(lcd, "lit", "%d", flips % 2);
		ASSERT_EQ(0, rig_write(LED "trigger", "none") ?: lcd_sync(lcd));
		EXPECT_EQ(level, emu_number(lcd, "brightness"));
		EXPECT_EQ(level, lcd_get_number(lcd, "brightness"));
	}
}

TEST_HARNESS_MAIN
