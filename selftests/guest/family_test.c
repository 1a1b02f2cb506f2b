// SPDX-License-Identifier: GPL-2.0
/*
 * A member of each family, end to end. That all rows of the model table agree
 * with the emulator's is for selftests/host/commands.
 */
#include "requests.h"

#define SETTINGS	"backlight_timeout brightness contrast "

static const struct member {
	enum lcd_bus bus;
	const char *model, *detected, *size, *attributes;
	unsigned int gpos;
} members[] = {
	{ LCD_I2C, "moi-al204b", "moi-al204b", "20x4", SETTINGS "data_lock remember ", 3 },
	{ LCD_PTY, "mos-al082", "generic", "8x2", SETTINGS "remember ", 0 },
	{ LCD_PTY, "mos-al402", "generic", "40x2", SETTINGS "remember ", 3 },
	{ LCD_PTY, "lcd0821", "lcd0821", "8x2", SETTINGS "data_lock remember ", 1 },
	{ LCD_PTY, "lk162-12", "lk162-12", "16x2", SETTINGS "input remember ", 7 },
	{ LCD_PTY, "lk404-55", "lk404-55", "40x4", SETTINGS "remember ", 6 },
	{ LCD_PTY, "vk204-24-usb", "vk204-24-usb", "20x4",
	  "backlight_timeout brightness input remember ", 6 },
	{ LCD_SMBUS, "pk202-25", "pk202-25", "20x2",
	  "backlight_timeout brightness input remember ", 6 },
	{ LCD_PTY, "lcd4041", "generic", "40x4", "backlight_timeout contrast ", 1 },
	{ LCD_I2C, "vfd2021", "vfd2021", "20x2", "backlight_timeout brightness ", 1 },
};

static const char *optional_attributes(const struct lcd *lcd)
{
	static const char *const names[] = {
		"backlight_timeout", "brightness", "contrast", "data_lock", "input", "remember",
	};
	static char list[128];
	char *end = list, pattern[32];

	*end = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		snprintf(pattern, sizeof(pattern), "%s%s", names[i], names[i][0] == 'i' ? "*" : "");
		if (lcd_has(lcd, pattern))
			end += sprintf(end, "%s ", names[i]);
	}
	return list;
}

static int fill_every_cell(const struct lcd *lcd)
{
	char rows[MOLCD_MAX_ROWS][MOLCD_MAX_COLS + 1] = {};
	const char *glass[MOLCD_MAX_ROWS + 1] = {};
	struct molcd_info info = info_of(lcd);

	for (int y = 0; y < info.rows; y++) {
		for (int x = 0; x < info.cols; x++)
			rows[y][x] = 'a' + (x + 5 * y) % 26;
		glass[y] = rows[y];
		lcd_print(lcd, "%s\n", rows[y]);
	}
	return emu_wait_glass(lcd, glass);
}

TEST_F(display, one_of_each)
{
	for (const struct member *member = members; member < members + ARRAY_SIZE(members);
	     member++) {
		struct lcd *lcd = START(member->bus, member->model, .detect = true);
		char name[16];

		EXPECT_ATTR(lcd, "model", member->detected);
		ASSERT_EQ(0, lcd_set(lcd, "model", "%s", member->model));
		EXPECT_ATTR(lcd, "size", member->size);
		EXPECT_STREQ(member->attributes, optional_attributes(lcd));

		snprintf(name, sizeof(name), "gpo%u", member->gpos + 1);
		EXPECT_FALSE(lcd_has(lcd, name));
		if (member->gpos) {
			snprintf(name, sizeof(name), "gpo%u", member->gpos);
			EXPECT_EQ(0, lcd_set(lcd, name, "1"));
			snprintf(name, sizeof(name), "gpo.%u", member->gpos);
			EXPECT_EMU(lcd, name, "1");
		}
		if (lcd_has(lcd, "brightness")) {
			EXPECT_EQ(0, lcd_set(lcd, "brightness", "127"));
			EXPECT_EMU(lcd, "brightness", "127");
		}
		EXPECT_EQ(0, fill_every_cell(lcd));
		EXPECT_WRITES(lcd, 0);
	}
}

TEST_F(display, old_gpo_form)
{
	struct lcd *lcd = START(.model = "lcd2041", .detect = true);

	/* Later firmware has the same type, and wants a number. */
	EXPECT_ATTR(lcd, "size", "20x4");
	EXPECT_FALSE(lcd_has(lcd, "gpo1"));
	ASSERT_EQ(0, lcd_set(lcd, "model", "lcd2041"));
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EINVAL, send_raw(lcd, "57 01", 0));
	EXPECT_EQ(-EOPNOTSUPP, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_BRIGHTNESS));
	EXPECT_EQ(-EOPNOTSUPP, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_CONTRAST));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, zero_counters(lcd));
	EXPECT_EQ(0, lcd_set(lcd, "gpo1", "1"));
	EXPECT_EQ(0, send_raw(lcd, "56", 0));
	EXPECT_SENT(lcd, "fe57fe56");
	EXPECT_ATTR(lcd, "gpo1", "0");
}

TEST_F(display, vfd_brightness)
{
	static const char *const steps[][2] = {
		{ "255", "fe5900" }, { "192", "fe5900" }, { "191", "fe5901" }, { "127", "fe5902" },
		{ "63", "fe5903" }, { "0", "fe5903" },
	};
	struct lcd *lcd = START(.model = "vk204-25");

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		EXPECT_EQ(0, lcd_set(lcd, "brightness", "%s", steps[i][0]));
		EXPECT_SENT(lcd, steps[i][1]);
	}
	EXPECT_EQ(0, send_raw(lcd, "59 01", 0));
	EXPECT_ATTR(lcd, "brightness", "191");
	EXPECT_EQ(-EINVAL, send_raw(lcd, "59 04", 0));

	/* On an LCD, FE 91 saves the contrast. */
	EXPECT_EQ(-EOPNOTSUPP, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_CONTRAST));
	EXPECT_EQ(0, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_BRIGHTNESS, .value = 100));
	EXPECT_SENT(lcd, "fe5901fe9102");
	EXPECT_EMU(lcd, "saved.brightness", "127");
}

TEST_F(display, large_digits)
{
	static const char upper[] = "1f1f1f1f00000000", full[] = "1f1f1f1f1f1f1f1f";
	struct lcd *lcd = START(.model = "lk204-25");

	EXPECT_NE(0U, info_of(lcd).caps & MOLCD_CAP_LARGE_DIGITS);
	ASSERT_EQ(0, lcd_print(lcd, "text\n%20s", "over"));
	EXPECT_EQ(-EINVAL, REQUEST(lcd, DRAW_DIGIT, digit, 18, 0, MOLCD_DIGIT_LARGE, 7));
	EXPECT_EQ(0, REQUEST(lcd, DRAW_DIGIT, digit, 17, 0, MOLCD_DIGIT_LARGE, 7));
	EXPECT_EMU(lcd, "shape.18.1", "%s", upper);
	EXPECT_EMU(lcd, "shape.20.1", "%s", full);
	EXPECT_EMU(lcd, "shape.20.3", "%s", full);
	EXPECT_EMU(lcd, "shape.18.2", "0000000000000000");

	/* And the display's own */
	EXPECT_EQ(-EINVAL, send_raw(lcd, "23 13 08", 0));
	EXPECT_EQ(0, send_raw(lcd, "23 01 08", MOLCD_COMMAND_KEEP));
	EXPECT_EMU(lcd, "shape.1.4", "%s", full);
	ASSERT_EQ(0, lcd_print(lcd, "\fend"));
	EXPECT_GLASS(lcd, "end");
}

TEST_HARNESS_MAIN
