// SPDX-License-Identifier: GPL-2.0
/* The attributes in sysfs, and what attaching leaves alone. */
#include "requests.h"

#define OWN_SETTINGS \
	"--preset brightness=7 --preset contrast=9 --preset backlight=0 --preset gpo.1=1 "
#define VISIBLE_STATE "get row.1 row.2 brightness contrast backlight gpo.1 lock"

TEST_F(display, attach_changes_nothing)
{
	static const struct lcd_config configs[] = {
		{ LCD_PTY, .detect = true, .options = OWN_SETTINGS "--preset lock=8" },
		{ LCD_I2C, .options = OWN_SETTINGS "--preset lock=8" },
		{ LCD_SERDEV, .options = OWN_SETTINGS },
		{ LCD_SERDEV2, .options = OWN_SETTINGS "--preset lock=8" },
	};
	struct lcd *lcd = &self->lcd;
	char before[256], after[256];

	for (size_t i = 0; i < ARRAY_SIZE(configs); i++) {
		ASSERT_EQ(0, lcd_power_on(lcd, &configs[i]));
		ASSERT_EQ(0, emu_ask(lcd, before, sizeof(before), VISIBLE_STATE));
		EXPECT_EQ(0, strncmp(before, "Matrix", 6));

		ASSERT_EQ(0, lcd_attach(lcd));
		EXPECT_ATTR(lcd, "firmware_version", "5.0");
		ASSERT_EQ(0, lcd_detach(lcd));
		EXPECT_WRITES(lcd, 0);
		ASSERT_EQ(0, emu_ask(lcd, after, sizeof(after), VISIBLE_STATE));
		EXPECT_STREQ(before, after);
		LCD_STOP(lcd);
	}
}

TEST_F(display, first_write_is_always_sent)
{
	static const struct {
		const char *attribute, *assumed, *bytes;
		unsigned int known;
	} settings[] = {
		{ "brightness", "255", "fe99ff", MOLCD_KNOWN_BRIGHTNESS },
		{ "contrast", "128", "fe5080", MOLCD_KNOWN_CONTRAST },
		{ "backlight", "1", "fe4200", MOLCD_KNOWN_BACKLIGHT },
		{ "backlight_timeout", "0", "fe4200", MOLCD_KNOWN_TIMEOUT },
		{ "gpo1", "0", "fe5601" },
	};
	struct lcd *lcd = START(.options = OWN_SETTINGS);

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++) {
		EXPECT_ATTR(lcd, settings[i].attribute, settings[i].assumed);
		EXPECT_EQ(0U, info_of(lcd).known & settings[i].known);
		EXPECT_EQ(0, info_of(lcd).gpo_known);
		ASSERT_EQ(0, zero_counters(lcd));

		EXPECT_EQ(0, lcd_set(lcd, settings[i].attribute, "%s", settings[i].assumed));
		EXPECT_SENT(lcd, settings[i].bytes);
		EXPECT_EQ(settings[i].known, info_of(lcd).known & settings[i].known);
	}
	EXPECT_EQ(1, info_of(lcd).gpo_known);
	EXPECT_GLASS(lcd, "Matrix Orbital", "MOU-AL202");
}

TEST_F(display, values_as_people_echo_them)
{
	static const struct {
		const char *attribute, *written, *read, *key;
	} values[] = {
		{ "brightness", "7", "7", "brightness" },
		{ "brightness", "254\n", "254", "brightness" },
		{ "brightness", " 0X1f \r\n", "31", "brightness" },
		{ "contrast", "0xfe\n", "254", "contrast" },
		{ "contrast", "0", "0", "contrast" },
		{ "backlight_timeout", "090\n", "90", "backlight_minutes" },
		{ "backlight", "off\n", "0", "lit" },
		{ "backlight", "ON", "1", "lit" },
		{ "gpo2", "true\n", "1", "gpo.2" },
		{ "gpo2", "no", "0", "gpo.2" },
		{ "gpo3", "0x1", "1", "gpo.3" },
		{ "data_lock", "0x08\n", "8", "lock" },
		{ "data_lock", "0\n", "0", "lock" },
		{ "remember", "on\n", "1" },
		{ "wrap", "yes\n", "1" },
		{ "scroll", "on", "1" },
		{ "scroll", "0\n", "0" },
		{ "encoding", "Latin-1\n", "latin-1" },
		{ "rom", "A02\n", "a02" },
		{ "refresh_interval", "0x1000\n", "4096" },
		{ "model", "MOU-AL202\n", "mou-al202" },
		{ "size", "20X2\n", "20x2" },
	};
	struct lcd *lcd = START();

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		EXPECT_EQ(0, lcd_set(lcd, values[i].attribute, "%s", values[i].written));
		EXPECT_ATTR(lcd, values[i].attribute, values[i].read);
		if (values[i].key)
			EXPECT_EMU(lcd, values[i].key, "%s", values[i].read);
	}
}

TEST_F(display, bad_values_are_refused)
{
	static const char *const values[][2] = {
		{ "brightness", "256" }, { "brightness", "-1" }, { "brightness", "on" },
		{ "brightness", "4294967297" }, { "contrast", "1.5" }, { "contrast", "0x" },
		{ "contrast", "1 2" }, { "contrast", "\n" }, { "backlight", "2" },
		{ "backlight", "10" }, { "backlight", "oops" }, { "backlight_timeout", "91" },
		{ "gpo1", "1000000000000000000000000000000000000000" }, { "remember", "2" },
		{ "data_lock", "256" }, { "wrap", "2" }, { "scroll", "-1" },
		{ "encoding", "ebcdic" }, { "rom", "a01" }, { "refresh_interval", "86401" },
		{ "model", "mou" }, { "model", "moi-al162a" }, { "size", "20" }, { "size", "20x" },
		{ "size", "0x2" }, { "size", "41x2" }, { "size", "20x5" }, { "size", "276x2" },
	};
	struct lcd *lcd = START();

	BEGIN_REFUSALS(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		EXPECT_EQ(-EINVAL, lcd_set(lcd, values[i][0], "%s", values[i][1]))
			TH_LOG("%s took \"%s\"", values[i][0], values[i][1]);
	}
	END_REFUSALS(lcd);
}

TEST_F(display, backlight_timeout)
{
	struct lcd *lcd = START();

	EXPECT_EQ(0, lcd_set(lcd, "backlight_timeout", "5"));
	EXPECT_SENT(lcd, "fe4205");
	EXPECT_EQ(0, lcd_set(lcd, "backlight", "0"));
	EXPECT_EQ(0, lcd_set(lcd, "backlight_timeout", "7"));
	EXPECT_EMU(lcd, "lit", "0");
	ASSERT_EQ(0, zero_counters(lcd));

	/* Each way of turning it on starts the time again. */
	EXPECT_EQ(0, lcd_set(lcd, "backlight", "1"));
	EXPECT_SENT(lcd, "fe4207");
	EXPECT_EQ(0, lcd_print(lcd, "\033[L+"));
	EXPECT_NE(NULL, strstr(sent_bytes(lcd), "fe4207"));
}

TEST_F(display, permission_is_not_privilege)
{
	static const char *const values[][2] = {
		{ "remember", "1" }, { "data_lock", "0" }, { "model", "lcd0821" },
		{ "size", "8x1" },
	};
	struct lcd *lcd = START();

	EXPECT_EQ(-EACCES, AS_NOBODY(lcd_set(lcd, "contrast", "1")));
	ASSERT_EQ(0, rig_run("cd %s && chmod a+w contrast remember data_lock model size",
			     lcd->sysfs));
	BEGIN_REFUSALS(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		EXPECT_EQ(-EPERM, AS_NOBODY(lcd_set(lcd, values[i][0], "%s", values[i][1])));
	END_REFUSALS(lcd);

	EXPECT_EQ(0, AS_NOBODY(lcd_set(lcd, "contrast", "1")));
	EXPECT_EMU(lcd, "contrast", "1");
}

TEST_F(display, text_reads_back)
{
	struct lcd *lcd = START(.model = "lcd0821");

	ASSERT_EQ(0, lcd_print(lcd, "5°€\xf0\x9f\x98\x80 end\n\1x"));
	EXPECT_ATTR(lcd, "text", "5°€\xf0\x9f\x98\x80 end\n\xef\xbf\xbdx      ");
	ASSERT_EQ(0, lcd_set(lcd, "encoding", "raw"));
	ASSERT_EQ(0, lcd_print(lcd, "\fcodes \xdf\1"));
	EXPECT_ATTR(lcd, "text", "codes \xdf\1\n        ");
}

TEST_F(display, text_cannot_drive_a_terminal)
{
	struct lcd *lcd = START(.model = "lcd0821");

	ASSERT_EQ(0, lcd_set(lcd, "encoding", "raw"));
	ASSERT_EQ(0, lcd_print(lcd, "\033[<27c[2J\033[<13c\033[<10c\x9b\x7f"));
	EXPECT_ATTR(lcd, "text", "?[2J????\n        ");

	ASSERT_EQ(0, lcd_set(lcd, "encoding", "utf-8"));
	ASSERT_EQ(0, lcd_print(lcd, "\f\xc2\x9b\033[<27c\x7f\x18\x1c"));
	for (const char *c = lcd_get_string(lcd, "text"); *c; c++)
		EXPECT_TRUE(*c == '\n' || ((unsigned char)*c >= ' ' && !strchr("\x7f\x9b", *c)));
}

TEST_F(display, model_and_size_correct_the_fallback)
{
	struct lcd *lcd = START(.model = "mos-al204", .detect = true, .options = "--set mute=yes");

	EXPECT_ATTR(lcd, "model", "generic");
	EXPECT_ATTR(lcd, "size", "20x2");
	EXPECT_ATTR(lcd, "firmware_version", "<ENODATA>");
	EXPECT_EQ(0U, info_of(lcd).known);
	EXPECT_FALSE(lcd_has(lcd, "gpo1") || lcd_has(lcd, "contrast") ||
		     lcd_has(lcd, "refresh_interval"));
	ASSERT_EQ(0, lcd_print(lcd, "kept"));

	ASSERT_EQ(0, lcd_set(lcd, "model", "mos-al202a"));
	ASSERT_EQ(0, lcd_set(lcd, "size", "20x4"));
	EXPECT_EQ(MOLCD_KNOWN_MODEL | MOLCD_KNOWN_SIZE, info_of(lcd).known);
	EXPECT_EQ(0, lcd_set(lcd, "gpo1", "1"));
	EXPECT_EMU(lcd, "gpo.1", "1");
	ASSERT_EQ(0, lcd_print(lcd, "\n\n\nlast"));
	EXPECT_GLASS(lcd, "kept", "", "", "last");

	/* Remember must not outlast the attribute that turns it off. */
	ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
	ASSERT_EQ(0, lcd_set(lcd, "model", "generic"));
	EXPECT_FALSE(lcd_has(lcd, "remember"));
	EXPECT_EQ(0, info_of(lcd).remember);
}

TEST_F(display, failed_write_changes_nothing)
{
	struct lcd *lcd = START(.bus = LCD_I2C);

	ASSERT_EQ(0, lcd_set(lcd, "remember", "1"));
	ASSERT_EQ(0, emu_do(lcd, "dead 1"));
	EXPECT_EQ(-EIO, lcd_set(lcd, "contrast", "1"));
	ASSERT_EQ(0, emu_do(lcd, "dead 0"));

	EXPECT_ATTR(lcd, "contrast", "128");
	EXPECT_EQ(256U, info_of(lcd).wear_budget);
	EXPECT_WRITES(lcd, 0);
	EXPECT_EMU(lcd, "contrast", "128");
}

TEST_HARNESS_MAIN
