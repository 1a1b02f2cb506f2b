// SPDX-License-Identifier: GPL-2.0
/* Displays that differ from the four manuals, or may. */
#include "requests.h"

/* ftdi_sio would take the ids that the vendor really uses from cdc-acm. */
#define VENDOR_USB	0x1b3d0200
#define WEARS_MOST	"--set remember_saved=yes --set unchanged_write=all"

TEST_F(display, usb_id_tells_the_model)
{
	struct lcd *lcd = START(LCD_ACM, "lk162b-7t-usb", .detect = true, .usb_id = VENDOR_USB);

	EXPECT_ATTR(lcd, "model", "lk162b-7t-usb");
	EXPECT_ATTR(lcd, "size", "16x2");

	START(LCD_ACM, .options = "--set module_type=0x51", .detect = true, .usb_id = VENDOR_USB);
	EXPECT_ATTR(lcd, "model", "mou-al202");

	START(LCD_ACM, "mos-al202a", .detect = true);
	EXPECT_ATTR(lcd, "model", "mos-al202a");
}

TEST_F(display, mou_works_under_each_of_its_types)
{
	static const char *const types[] = { "--set module_type=0x51", "--set module_type=0x54" };

	for (size_t i = 0; i < ARRAY_SIZE(types); i++) {
		struct lcd *lcd = START(LCD_PTY, .options = types[i], .detect = true);

		EXPECT_EQ(0, lcd_set(lcd, "brightness", "9") ?: lcd_set(lcd, "contrast", "8"));
		EXPECT_EQ(0, lcd_set(lcd, "gpo3", "1"));
		EXPECT_EMU(lcd, "brightness", "9");
		EXPECT_EMU(lcd, "contrast", "8");
		EXPECT_EMU(lcd, "gpo.3", "1");
	}
}

static void set_all_that_exists(const struct lcd *lcd)
{
	static const char *const names[] = { "brightness", "contrast", "backlight", "gpo1" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (lcd_has(lcd, names[i]) && lcd_set(lcd, names[i], "1"))
			abort();
}

TEST_F(display, recovery_saves_nothing)
{
	static const struct lcd_config displays[] = {
		{ LCD_PTY, "lk202-25" }, { LCD_I2C, "lk204-7t-1u" }, { LCD_PTY, "vk202-25" },
		{ LCD_I2C, "pk162-12" }, { LCD_PTY, "mos-al082" }, { LCD_I2C, "lcd0821" },
		{ LCD_I2C, "lcd2021" }, { LCD_PTY, "adafruit-backpack" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct lcd *lcd = START(displays[i].bus, displays[i].model, .options = WEARS_MOST);

		ASSERT_EQ(0, lcd_print(lcd, "\303\251\033[LC"));
		set_all_that_exists(lcd);
		ASSERT_EQ(0, zero_counters(lcd));

		ASSERT_EQ(0, lcd_set(lcd, "refresh_interval", "1"));
		EXPECT_EMU(lcd, "count.op.4e", "1");
		ASSERT_EQ(0, lcd_set(lcd, "refresh_interval", "0"));
		ASSERT_EQ(0, lcd_print(lcd, "\033[LI"));
		EXPECT_WRITES(lcd, 0)
			TH_LOG("%s", displays[i].model);
		EXPECT_EQ(1, emu_count(lcd, "clears"));
	}
}

TEST_F(display, silence_is_asked_about_once)
{
	struct lcd *lcd = START(LCD_SERDEV, .options = "--set mute=yes");
	long long asked;

	EXPECT_ATTR(lcd, "firmware_version", "<ENODATA>");
	asked = emu_count(lcd, "op.36");
	EXPECT_GT(asked, 0);
	ASSERT_EQ(0, emu_do(lcd, "set mute no"));
	for (int i = 0; i < 3; i++)
		ASSERT_EQ(0, rig_run("cat $(find %s/ -type f) >/dev/null 2>&1; true", lcd->sysfs));
	EXPECT_EQ(asked, emu_count(lcd, "op.36"));

	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
}

TEST_F(display, vfd_order)
{
	static const char *const models[] = { "vk204-25", "vk202-25", "vk204-24-usb" };
	struct lcd *lcd;

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		lcd = START(.model = models[i]);
		EXPECT_EQ(0, lcd_set(lcd, "brightness", "63"));
		EXPECT_EMU(lcd, "brightness", "63");
		EXPECT_EQ(0, send_raw(lcd, "59 01", 0) ?: lcd_sync(lcd));
		EXPECT_EQ(emu_number(lcd, "brightness"), lcd_get_number(lcd, "brightness"));
	}

	lcd = START(.model = "vk204-25", .options = "--set vfd_order=3-brightest");
	EXPECT_EQ(0, lcd_set(lcd, "brightness", "191"));
	EXPECT_EMU(lcd, "brightness", "127");
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "brightness_reversed", "2"));
	EXPECT_EQ(0, lcd_set(lcd, "brightness_reversed", "on"));
	EXPECT_EMU(lcd, "brightness", "191");
	EXPECT_ATTR(lcd, "brightness_reversed", "1");
	EXPECT_EQ(0, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_BRIGHTNESS, .value = 63));
	EXPECT_EMU(lcd, "saved.brightness", "63");

	ASSERT_EQ(0, lcd_set(lcd, "model", "lk204-25"));
	EXPECT_FALSE(lcd_has(lcd, "brightness_reversed"));
}

TEST_F(display, light_comes_back_on)
{
	struct lcd *lcd = START(.model = "lk204-7t-1u",
				.options = "--set light_on=needs-level --preset brightness=99");

	/* The saved brightness is left alone for as long as it can be. */
	EXPECT_EQ(0, lcd_set(lcd, "backlight", "1"));
	EXPECT_SENT(lcd, "fe4200");
	EXPECT_EQ(0, lcd_set(lcd, "backlight", "0") ?: lcd_set(lcd, "backlight", "1"));
	EXPECT_EMU(lcd, "brightness", "255");

	EXPECT_EQ(0, lcd_set(lcd, "brightness", "70") ?: lcd_print(lcd, "\033[L-"));
	EXPECT_EMU(lcd, "brightness", "0");
	EXPECT_EQ(0, lcd_print(lcd, "\033[L+"));
	EXPECT_EMU(lcd, "brightness", "70");
	EXPECT_EMU(lcd, "lit", "1");
}

TEST_F(display, backpack_is_told_its_size)
{
	static const char row[] = "0123456789abcdefghij";
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, LCD_PTY, "adafruit-backpack", "20x4",
		  "--set saved_cols=16 --set saved_rows=2");
	ASSERT_EQ(0, lcd_print(lcd, "%s\n%s\n%s\n%s", row, row, row, row));
	EXPECT_GLASS(lcd, row, row);
	EXPECT_EQ(0, rig_run("dmesg | grep -q 'rows 3 and 4 show on row 2, cycle'"));
	ASSERT_EQ(0, lcd_sync(lcd) ?: emu_do(lcd, "power-cycle"));
	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_GLASS(lcd, row, row, row, row);
	EXPECT_WRITES(lcd, 2);
	EXPECT_EQ(2U, info_of(lcd).nv_writes);

	ASSERT_EQ(0, set_wear_budget(lcd, 0));
	EXPECT_EQ(0, lcd_set(lcd, "size", "20x4"));
	EXPECT_EQ(1, emu_count(lcd, "op.d1"));
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EDQUOT, lcd_set(lcd, "size", "16x2"));
	EXPECT_EQ(-EINVAL, lcd_set(lcd, "size", "40x2"));
	END_REFUSALS(lcd);
}

TEST_F(display, backpack_of_unknown_size_keeps_what_it_saved)
{
	static const char row[] = "0123456789abcdef";
	struct lcd *lcd = START(LCD_PTY, "adafruit-backpack", .options = "--size 20x4");

	ASSERT_EQ(0, lcd_print(lcd, "%s\n%s", row, row));
	EXPECT_GLASS(lcd, row, row);
	EXPECT_EQ(0, emu_count(lcd, "op.d1"));
}

/* Without its opcode, the brightness 87 would be the command that turns a GPO on. */
TEST_F(display, i2c_byte_that_was_acknowledged_and_lost)
{
	struct lcd *lcd = START(LCD_I2C, "lk202-25");
	char top[16];

	ASSERT_EQ(0, lcd_print(lcd, "start") ?: lcd_sync(lcd));
	for (int lost = 1; lost <= 12; lost++) {
		snprintf(top, sizeof(top), "lost %d", lost);
		ASSERT_EQ(0, emu_do(lcd, "set i2c_lose_byte %d", lost));
		ASSERT_EQ(0, lcd_set(lcd, "brightness", "87"));
		ASSERT_EQ(0, lcd_print(lcd, "\f%s\n%20c", top, 'a' + lost) ?: lcd_sync(lcd));
		ASSERT_EQ(0, lcd_set(lcd, "contrast", "1") ?: lcd_set(lcd, "contrast", "128"));
		ASSERT_EQ(0, lcd_sync(lcd));

		EXPECT_EQ(lost, emu_count(lcd, "overruns"));
		EXPECT_EMU(lcd, "row.1", "%s", top);
		EXPECT_EMU(lcd, "row.2", "%20c", 'a' + lost);
		EXPECT_EMU(lcd, "brightness", "87");
	}
	EXPECT_EQ(0, emu_count(lcd, "op.57"));
	EXPECT_WRITES(lcd, 0);
	/* A command that lost a byte may have had a bad argument, through no fault of ours. */
	ASSERT_EQ(0, emu_do(lcd, "forget"));
}

TEST_F(display, noisy_i2c_bus_still_gets_there)
{
	struct lcd *lcd = START(LCD_I2C, "lk202-25");

	ASSERT_EQ(0, emu_do(lcd, "nak 10 1"));
	ASSERT_EQ(0, lcd_print(lcd, "through\nthe noise") ?: lcd_sync(lcd));
	EXPECT_GLASS(lcd, "through", "the noise");
	ASSERT_EQ(0, emu_do(lcd, "nak 0") ?: emu_do(lcd, "forget"));
}

TEST_F(display, every_save_is_in_the_wear_budget)
{
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, LCD_I2C, "lk202-25", .options = WEARS_MOST);
	ASSERT_EQ(0, lcd_print(lcd, "text") ?: zero_counters(lcd));
	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, lcd_set(lcd, "model", i % 2 ? "lk202-25" : "pk202-25"));
	EXPECT_WRITES(lcd, 0);

	/* The repair's filler completes the first save, which is then sent again. */
	ASSERT_EQ(0, lcd_set(lcd, "remember", "1") ?: emu_do(lcd, "set i2c_lose_byte 6"));
	ASSERT_EQ(0, lcd_set(lcd, "backlight_timeout", "5"));
	EXPECT_GT(emu_count(lcd, "nv_writes"), 3);
	EXPECT_GE(info_of(lcd).nv_writes, emu_count(lcd, "nv_writes"));
	ASSERT_EQ(0, emu_do(lcd, "forget"));
}

TEST_HARNESS_MAIN
