// SPDX-License-Identifier: GPL-2.0
/* Remember, and the guard against wearing out non-volatile memory. */
#include "requests.h"

/* Nothing here depends on the rate, and thousands of writes wait for the wire. */
#define FAST 115200

static int open_attribute(const struct lcd *lcd, const char *name)
{
	char path[128];

	snprintf(path, sizeof(path), "%s/%s", lcd->sysfs, name);
	return open(path, O_WRONLY | O_CLOEXEC);
}

static bool put_bit(int fd, unsigned int number)
{
	return write(fd, number % 2 ? "1" : "0", 1) == 1;
}

static int log_lines_about_wear(void)
{
	char count[16];

	rig_capture(count, sizeof(count), "dmesg | grep -c 'wear budget spent'");
	return atoi(count);
}

TEST_F(display, saves_only_settings)
{
	/* Where FE 93 is itself saved, turning it on and off are two more writes. */
	static const struct {
		const char *model;
		int writes;
	} models[] = { { "mou-al202", 4 }, { "mos-al202a", 6 }, { "lcd0821", 6 } };

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		struct lcd *lcd = START(.model = models[i].model);

		ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
		ASSERT_EQ(0, lcd_set(lcd, "scroll", "1"));
		for (int line = 0; line < 5; line++) {
			ASSERT_EQ(0, lcd_print(lcd, "\033[L%c\033[L%c%d€ and so on, to the end\n",
					       "Cc"[line % 2], "+-"[line % 2], line));
			ASSERT_EQ(0, fsync(lcd->fd));
		}
		ASSERT_EQ(0, rig_run("chmod a+w %s/contrast", lcd->sysfs));
		EXPECT_EQ(0, AS_NOBODY(lcd_set(lcd, "contrast", "1")));
		EXPECT_EQ(0, AS_NOBODY(lcd_ioctl(lcd, MOLCD_RESET, NULL)));
		EXPECT_WRITES(lcd, 0);

		EXPECT_EQ(0, lcd_set(lcd, "brightness", "12"));
		EXPECT_EQ(0, lcd_set(lcd, "contrast", "34"));
		EXPECT_EQ(0, lcd_set(lcd, "gpo1", "1"));
		EXPECT_EQ(0, lcd_set(lcd, "backlight_timeout", "56"));
		EXPECT_WRITES(lcd, models[i].writes);
		EXPECT_EQ(models[i].writes, (int)info_of(lcd).nv_writes);
		EXPECT_EMU(lcd, "gpo.1", "1");

		ASSERT_EQ(0, lcd_set(lcd, "remember", "0"));
		EXPECT_EQ(0, lcd_set(lcd, "brightness", "99"));
		ASSERT_EQ(0, lcd_sync(lcd));
		ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
		EXPECT_EMU(lcd, "brightness", "12");
		EXPECT_EMU(lcd, "contrast", "34");
		EXPECT_EMU(lcd, "gpo.1", "1");
		EXPECT_EMU(lcd, "backlight_minutes", "56");
		EXPECT_EMU(lcd, "remember", "0");
		EXPECT_EMU(lcd, "scroll", "1");
	}
}

TEST_F(display, powered_up_with_it_on)
{
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, LCD_SERDEV2, .options = "--preset remember=1");
	ASSERT_EQ(0, lcd_print(lcd, "\033[LC€"));
	EXPECT_EQ(0, lcd_set(lcd, "brightness", "1"));
	/* It is the first command, after the filler that ends any boot noise. */
	EXPECT_EQ(0, strncmp("fe9300", strstr(sent_bytes(lcd), "fe") ?: "", 6));
	EXPECT_WRITES(lcd, 1);
	EXPECT_EMU(lcd, "saved.remember", "0");
}

TEST_F(display, thousand_toggles)
{
	struct lcd *lcd = START(.baud = FAST);
	int gpo = open_attribute(lcd, "gpo1"), lines = log_lines_about_wear();

	ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
	for (unsigned int toggle = 0; toggle < 1000; toggle++)
		ASSERT_TRUE(put_bit(gpo, toggle));
	close(gpo);

	EXPECT_WRITES(lcd, 256);
	EXPECT_EQ(1000, emu_count(lcd, "op.56") + emu_count(lcd, "op.57"));
	EXPECT_EMU(lcd, "gpo.1", "1");
	EXPECT_ATTR(lcd, "remember", "0");
	EXPECT_EQ(lines + 1, log_lines_about_wear());
}

TEST_F(display, ten_thousand_updates)
{
	struct lcd *lcd = START(.model = "lcd0821", .baud = FAST,
				.options = "--set unchanged_write=all");
	int files[] = { open_attribute(lcd, "backlight"), open_attribute(lcd, "gpo1") };

	/* Of every four, two are to the screen. */
	for (unsigned int update = 0; update < 10000; update++) {
		ASSERT_TRUE(update % 2 ? !lcd_print(lcd, "\f%u", update) :
					 put_bit(files[update / 2 % 2], update / 4));
	}
	close(files[0]);
	close(files[1]);

	EXPECT_GLASS(lcd, "9999");
	EXPECT_EQ(1250, emu_count(lcd, "op.46"));
	EXPECT_EQ(1250, emu_count(lcd, "op.57"));
	EXPECT_WRITES(lcd, 0);
}

TEST_F(display, spent_budget_refuses_saves)
{
	struct lcd *lcd = START(.model = "lcd0821");

	ASSERT_EQ(0, set_wear_budget(lcd, 1));
	/* It might take a second write to put this one right. */
	EXPECT_EQ(-EDQUOT, REQUEST_NUMBER(lcd, SET_BAUD, 14400));
	EXPECT_EQ(0, REQUEST(lcd, SAVE_GLYPH, glyph));

	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SAVE_GLYPH, glyph));
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SAVE_STARTUP_SCREEN, startup_screen, .count = 16));
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_BRIGHTNESS));
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_GPO, 1));
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_DATA_LOCK, .value = 8));
	EXPECT_EQ(-EDQUOT, REQUEST(lcd, SET_CUSTOMER_DATA, customer_data));
	EXPECT_EQ(-EDQUOT, REQUEST_NUMBER(lcd, SET_BAUD, 9600));
	EXPECT_EQ(-EDQUOT, REQUEST_NUMBER(lcd, SET_ADDRESS, 0x2a));
	EXPECT_EQ(-EDQUOT, send_raw(lcd, "91 00", 0));
	EXPECT_EQ(-EDQUOT, lcd_set(lcd, "remember", "1"));
	END_REFUSALS(lcd);
	EXPECT_EQ(0, lcd_set(lcd, "contrast", "5"));
	EXPECT_EMU(lcd, "contrast", "5");

	ASSERT_EQ(0, rig_write(WEAR_PARAMETER "interval", "1"));
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (info_of(lcd).wear_budget)
			break;
	EXPECT_EQ(1U, info_of(lcd).wear_budget);
	EXPECT_EQ(0, REQUEST(lcd, SAVE_GLYPH, glyph));
	EXPECT_WRITES(lcd, 2);
}

TEST_HARNESS_MAIN
