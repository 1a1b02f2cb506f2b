// SPDX-License-Identifier: GPL-2.0
/* Adafruit's backpack over USB-ACM: it never replies, and saves every level that it is given. */
#include "requests.h"

#define LED "/sys/class/leds/lcd:rgb:backlight/"
#define BACKPACK LCD_ACM, "adafruit-backpack", .usb_id = 0x239a0001

TEST_F(display, drawing_writes_no_eeprom)
{
	struct lcd *lcd = &self->lcd;

	/* Turning its saved auto scroll off is the one write that declaring it costs. */
	LCD_START(lcd, BACKPACK);
	EXPECT_WRITES(lcd, 1);
	EXPECT_ATTR(lcd, "firmware_version", "<ENODATA>");
	EXPECT_FALSE(lcd_has(lcd, "remember") || lcd_has(lcd, "backlight_timeout"));
	ASSERT_EQ(0, lcd_set(lcd, "contrast", "200"));
	ASSERT_EQ(0, zero_counters(lcd));

	ASSERT_EQ(0, lcd_set(lcd, "scroll", "1"));
	for (int line = 0; line < 20; line++) {
		ASSERT_EQ(0, lcd_print(lcd, "\n%c%15d", 'a' + line, line));
		ASSERT_EQ(0, fsync(lcd->fd));
	}
	EXPECT_GLASS(lcd, "s             18", "t             19");

	/* Hiding either cursor hides both. */
	ASSERT_EQ(0, lcd_print(lcd, "\f\033[LC\033[LB"));
	EXPECT_EMU(lcd, "block", "1");
	ASSERT_EQ(0, lcd_print(lcd, "\033[Lc"));
	EXPECT_EMU(lcd, "underline", "0");
	EXPECT_EMU(lcd, "block", "1");

	EXPECT_EQ(0, REQUEST(lcd, DRAW_BAR, bar, .pixels = 1));
	EXPECT_EQ(0, lcd_set(lcd, "gpo4", "1"));
	EXPECT_EQ(0, lcd_set(lcd, "backlight", "0"));
	EXPECT_EQ(0, lcd_set(lcd, "contrast", "200"));
	EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_EMU(lcd, "shape.1.1", "1010101010101010");
	EXPECT_EMU(lcd, "gpo.4", "1");
	EXPECT_WRITES(lcd, 0);

	/* The display would light up for this. */
	EXPECT_EQ(0, lcd_set(lcd, "brightness", "9"));
	EXPECT_WRITES(lcd, 1);
	EXPECT_EMU(lcd, "lit", "0");
	EXPECT_EQ(0, send_raw(lcd, "d1 10 02", 0));
	EXPECT_EQ(0, send_raw(lcd, "d0 01 02 03", 0));
	EXPECT_EMU(lcd, "saved.green", "2");
}

TEST_F(display, multicolour_led_under_the_guard)
{
	struct lcd *lcd = START(BACKPACK, .options = "--preset red=1 --preset brightness=50");
	char text[32];

	ASSERT_EQ(0, rig_read(LED "multi_index", text, sizeof(text)));
	EXPECT_STREQ("red green blue", text);

	/* Setting one must not replace the other, which cannot be read, with a guess. */
	EXPECT_EQ(0, rig_write(LED "multi_intensity", "10 254 30"));
	EXPECT_EMU(lcd, "blue", "30");
	EXPECT_EMU(lcd, "green", "254");
	EXPECT_WRITES(lcd, 1);
	EXPECT_EMU(lcd, "brightness", "50");
	EXPECT_EQ(0, rig_run("brightnessctl --quiet --device=lcd:rgb:backlight set 77"));
	EXPECT_EMU(lcd, "brightness", "77");
	EXPECT_WRITES(lcd, 2);

	ASSERT_EQ(0, rig_write(LED "trigger", "timer"));
	ASSERT_EQ(0, rig_write(LED "delay_on", "50") ?: rig_write(LED "delay_off", "50"));
	ASSERT_EQ(0, rig_write(LED "brightness", "200"));
	for (int flips = 0; flips < 4; flips++)
		EXPECT_EMU(lcd, "lit", "%d", flips % 2);
	ASSERT_EQ(0, rig_write(LED "trigger", "none") ?: rig_write(LED "brightness", "77"));
	EXPECT_EMU(lcd, "lit", "1");
	EXPECT_WRITES(lcd, 2);

	ASSERT_EQ(0, rig_run("chmod a+w %s/contrast " LED "brightness", lcd->sysfs));
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EPERM, AS_NOBODY(lcd_set(lcd, "contrast", "1")));
	AS_NOBODY(rig_write(LED "brightness", "1"));
	EXPECT_EQ(-EOPNOTSUPP, REQUEST(lcd, SAVE_STARTUP_SCREEN, startup_screen, .count = 32));
	EXPECT_EQ(-EOPNOTSUPP, send_raw(lcd, "51", 0));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, set_wear_budget(lcd, 3));
	for (int red = 100; red < 110; red++) {
		EXPECT_EQ(0, rig_write(LED "multi_intensity", "%d 0 0", red));
		ASSERT_EQ(0, fsync(lcd->fd));
	}
	EXPECT_WRITES(lcd, 5);
	EXPECT_EMU(lcd, "red", "102");
	EXPECT_EQ(-EDQUOT, lcd_set(lcd, "contrast", "1"));
	EXPECT_EQ(0, rig_write(LED "brightness", "0"));
	EXPECT_EMU(lcd, "lit", "0");
}

TEST_F(display, colour_leaves_a_dark_backlight_dark)
{
	struct lcd *lcd = START(BACKPACK);
	char text[32];

	ASSERT_EQ(0, lcd_set(lcd, "backlight", "0"));
	EXPECT_EQ(0, rig_write(LED "multi_intensity", "10 20 30") ?: lcd_sync(lcd));
	EXPECT_EQ(20, emu_number(lcd, "green"));
	EXPECT_EQ(0, emu_number(lcd, "lit"));
	EXPECT_ATTR(lcd, "backlight", "0");

	EXPECT_EQ(0, send_raw(lcd, "d0 01 02 03", 0));
	ASSERT_EQ(0, rig_read(LED "multi_intensity", text, sizeof(text)));
	EXPECT_STREQ("1 2 3", text);
}

TEST_HARNESS_MAIN
