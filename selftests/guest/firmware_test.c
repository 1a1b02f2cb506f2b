// SPDX-License-Identifier: GPL-2.0
/* The keypad models, whose commands depend on their firmware version. */
#include "requests.h"

#define OLD		"--set firmware=0x42"
#define MUTE		" --set mute=yes"
#define SINCE_5		(MOLCD_CAP_STARTUP_SCREEN | MOLCD_CAP_STARTUP_GLYPHS | \
			 MOLCD_CAP_STARTUP_GPO | MOLCD_CAP_BANKS | MOLCD_CAP_CUSTOMER_DATA | \
			 MOLCD_CAP_DATA_LOCK)
#define RAW_DATA	"34 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10"
#define RAW_GLYPH	"c1 01 00 01 01 01 01 01 01 01 01"

static int save_screen(const struct lcd *lcd, const char *text)
{
	struct molcd_info info = info_of(lcd);
	struct molcd_startup_screen screen = { .count = info.cols * info.rows };

	for (unsigned int i = 0; i < screen.count; i++)
		screen.cells[i] = i < strlen(text) ? text[i] : ' ';
	return lcd_ioctl(lcd, MOLCD_SAVE_STARTUP_SCREEN, &screen);
}

/* Each way to send a command that old firmware takes for another; then 1. */
static int try_misread_command(const struct lcd *lcd, unsigned int way)
{
	switch (way) {
	case 0:
		return REQUEST(lcd, SET_CUSTOMER_DATA, customer_data, "UNIT-0007");
	case 1:
		return send_raw(lcd, RAW_DATA, 0);
	case 2:
		return REQUEST_NUMBER(lcd, LOAD_BANK, 1);
	case 3:
		return send_raw(lcd, "c0 01", 0);
	case 4:
		return REQUEST(lcd, SAVE_GLYPH, glyph, .bank = 1);
	case 5:
		return send_raw(lcd, RAW_GLYPH, 0);
	case 6:
		return REQUEST_NUMBER(lcd, SET_BAUD, 9600);
	default:
		return 1;
	}
}

TEST_F(display, recent_firmware_has_it_all)
{
	static const struct lcd_config displays[] = {
		{ LCD_PTY, "lk204-7t-1u", .detect = true }, { LCD_I2C, "vk204-25" },
		{ LCD_PTY, "pk162-12" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		struct lcd *lcd = START(displays[i].bus, displays[i].model,
					.detect = displays[i].detect);
		struct molcd_customer_data data = {};

		EXPECT_TRUE(lcd_has(lcd, "data_lock"));
		EXPECT_EQ(0, save_screen(lcd, "Storage server"));
		EXPECT_EQ(0, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_GPO, .gpo = 2,
				     .value = 1));
		EXPECT_EQ(0, REQUEST(lcd, SAVE_GLYPH, glyph, .slot = 1, .rows = HEART_ROWS));
		EXPECT_EQ(0, REQUEST(lcd, SAVE_GLYPH, glyph, .bank = 4, .rows = HEART_ROWS));
		EXPECT_EQ(0, REQUEST(lcd, SET_CUSTOMER_DATA, customer_data, "UNIT-0007"));
		EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &data));
		EXPECT_STREQ("UNIT-0007", (char *)data.data);

		EXPECT_EQ(0, REQUEST_NUMBER(lcd, LOAD_BANK, 4) ?: lcd_write(lcd, "\0", 1));
		EXPECT_EMU(lcd, "shape.1.1", HEART);
		if (displays[i].bus == LCD_PTY) {
			EXPECT_EQ(0, REQUEST_NUMBER(lcd, SET_BAUD, 38400));
			EXPECT_EMU(lcd, "saved.baud", "38400");
		}
		EXPECT_EQ(0, REQUEST(lcd, SAVE_SETTING, setting, MOLCD_SAVE_DATA_LOCK,
				     .value = MOLCD_LOCK_SETTINGS));
		EXPECT_EQ(-EPERM, save_screen(lcd, "Defaced"));

		ASSERT_EQ(0, lcd_sync(lcd) ?: emu_do(lcd, "power-cycle"));
		EXPECT_GLASS(lcd, "Storage server");
		EXPECT_EMU(lcd, "gpo.2", "1");
		EXPECT_EMU(lcd, "glyph.1", HEART);
		EXPECT_EMU(lcd, "lock", "%d", MOLCD_LOCK_SETTINGS);
	}
}

TEST_F(display, lock_lasts_under_either_manual)
{
	struct lcd *lcd = START(.model = "lk204-25", .options = "--set lock_saved=never");

	EXPECT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_ADDRESS));
	EXPECT_EMU(lcd, "saved.lock", "%d", MOLCD_LOCK_ADDRESS);
	EXPECT_EQ(0, lcd_set(lcd, "data_lock", "0"));
	EXPECT_EMU(lcd, "saved.lock", "0");
}

TEST_F(display, keypad_is_set_up_under_the_setting_lock)
{
	struct lcd *lcd = START(.model = "lk204-25");

	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_SETTINGS) ?: lcd_sync(lcd));
	EXPECT_EQ(-EPERM, send_raw(lcd, "55 08", 0));
	ASSERT_EQ(0, emu_do(lcd, "power-cycle") ?: lcd_set(lcd, "refresh_interval", "1"));
	EXPECT_EMU(lcd, "key_release", "1");
}

TEST_F(display, old_firmware_overrules_a_declaration)
{
	static const enum lcd_bus buses[] = { LCD_PTY, LCD_I2C };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd *lcd = START(buses[i], "lk204-25", .options = OLD);

		EXPECT_EQ(0, lcd_set(lcd, "firmware_version", "7.3"));
		EXPECT_ATTR(lcd, "firmware_version", "4.2");
		EXPECT_FALSE(lcd_has(lcd, "data_lock"));
		EXPECT_EQ(0U, info_of(lcd).caps & SINCE_5);

		BEGIN_REFUSALS(lcd);
		for (int way = 0, err; (err = try_misread_command(lcd, way)) != 1; way++)
			EXPECT_EQ(-EOPNOTSUPP, err);
		EXPECT_EQ(-EOPNOTSUPP, save_screen(lcd, ""));
		END_REFUSALS(lcd);
	}
}

TEST_F(display, silent_display_goes_by_the_declaration)
{
	static const char *const bad[] = { "5", "50", "5.", "5.00", "0.0", "x.1", "5,0", " " };
	struct lcd *lcd = START(.model = "vk204-25",
				.options = "--set vfd_order=3-brightest" MUTE);

	EXPECT_EQ(0U, info_of(lcd).caps & SINCE_5);
	ASSERT_EQ(0, rig_run("chmod a+w %s/firmware_version", lcd->sysfs));
	BEGIN_REFUSALS(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, lcd_set(lcd, "firmware_version", "%s", bad[i]));
	EXPECT_EQ(-EPERM, AS_NOBODY(lcd_set(lcd, "firmware_version", "5.0")));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, lcd_print(lcd, "kept") ?: lcd_set(lcd, "brightness_reversed", "1"));
	EXPECT_EQ(0, lcd_set(lcd, "firmware_version", " 5.0\n"));
	EXPECT_EQ(0, lcd_set(lcd, "model", "vk204-25"));
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
	EXPECT_ATTR(lcd, "brightness_reversed", "1");
	EXPECT_GLASS(lcd, "kept");
	EXPECT_EQ(0x50, info_of(lcd).firmware);
	EXPECT_EQ(0U, info_of(lcd).known & MOLCD_KNOWN_FIRMWARE);
	EXPECT_EQ(0, REQUEST(lcd, SET_CUSTOMER_DATA, customer_data, "A"));
	EXPECT_EMU(lcd, "saved.customer_data", "41%030d", 0);

	EXPECT_EQ(0, lcd_set(lcd, "firmware_version", "unknown"));
	EXPECT_FALSE(lcd_has(lcd, "data_lock"));
}

TEST_F(display, declaration_unlocks_a_display_that_cannot_answer)
{
	struct lcd *lcd = START(LCD_I2C, "lk204-7t-1u", .options = "--preset lock=0x40");

	EXPECT_FALSE(lcd_has(lcd, "data_lock"));
	EXPECT_EQ(0, lcd_set(lcd, "firmware_version", "5.0") ?: lcd_set(lcd, "data_lock", "0"));
	EXPECT_EQ(0, lcd_print(lcd, "\n\nfree"));
	EXPECT_GLASS(lcd, "", "", "free");
}

/* The emulator takes what slips through for a violation or a write. */
TEST_F(display, late_answer_overrules_a_declaration)
{
	static const unsigned int ways[] = { 0, 2, 3 };

	for (size_t i = 0; i < ARRAY_SIZE(ways); i++) {
		struct lcd *lcd = START(.model = "lk204-25", .options = OLD MUTE);

		ASSERT_EQ(0, lcd_set(lcd, "firmware_version", "5.0") ?: emu_do(lcd, "set mute no"));
		EXPECT_EQ(-EOPNOTSUPP, try_misread_command(lcd, ways[i]));
		EXPECT_FALSE(lcd_has(lcd, "data_lock"));
		EXPECT_EQ(0, emu_count(lcd, "op.34"));
	}
}

TEST_F(display, late_answer_brings_the_commands)
{
	struct lcd *lcd = START(LCD_I2C, "lk204-25", .options = "--preset lock=0x40");

	EXPECT_EQ(0U, info_of(lcd).caps & SINCE_5);
	ASSERT_EQ(0, emu_do(lcd, "inject fecaf5a000fea000"));
	EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_CHECK, NULL));
	EXPECT_TRUE(lcd_has(lcd, "data_lock"));
	EXPECT_EQ(SINCE_5, info_of(lcd).caps & SINCE_5);
}

TEST_F(display, wrong_model_sets_no_serial_number)
{
	static const struct {
		enum lcd_bus bus;
		const char *real, *options, *declared;
	} mistakes[] = {
		{ LCD_PTY, "lk202-25", OLD, "mou-al202" },
		{ LCD_PTY, "lk202-25", "--set id_commands=serial", "lk204-25" },
		{ LCD_I2C, "lk202-25", OLD, "moi-al162a" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++) {
		struct lcd *lcd = START(mistakes[i].bus, mistakes[i].real,
					.options = mistakes[i].options);

		ASSERT_EQ(0, lcd_set(lcd, "model", "%s", mistakes[i].declared));
		EXPECT_EQ(-EOPNOTSUPP, try_misread_command(lcd, i % 2));
		EXPECT_EQ(0, emu_count(lcd, "op.34"));
	}

	/* No manual says which versions a MOI has. */
	EXPECT_EQ(0, try_misread_command(START(LCD_I2C, .options = OLD), 0));
}

TEST_F(display, wrong_model_drives_no_fan)
{
	static const char *const models[] = { "lk204-25-usb", "mou-al202", "adafruit-backpack" };
	struct lcd *lcd = START(.model = "lk204-24-usb");

	BEGIN_REFUSALS(lcd);
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		EXPECT_EQ(-EPROTOTYPE, lcd_set(lcd, "model", "%s", models[i]));
	END_REFUSALS(lcd);
}

/* Describes the display by a software node, whose properties are read as the device tree's are. */
static int describe(const struct lcd *lcd, const char *version)
{
	return rig_run("until bus=$(grep -lsx 'i2c-link %d' %s); do sleep 0.1; done; %s%s %s",
		       lcd->emulator, "/sys/bus/i2c/devices/i2c-*/name",
		       "bus=${bus%/name}; modprobe described adapter=${bus##*-} firmware=", version,
		       "software=1 model=lk204-25");
}

TEST_F(display, version_in_the_device_tree)
{
	struct lcd *lcd = &self->lcd;

	LCD_POWER_ON(lcd, LCD_I2C, "lk204-25", .options = "--preset lock=0x40");
	ASSERT_EQ(0, describe(lcd, "7.3"));
	EXPECT_EQ(0, rig_run("test -e /sys/class/misc/lcd/data_lock"));
	EXPECT_EQ(0, rig_run("grep -qx 7.3 /sys/class/misc/lcd/firmware_version"));
	ASSERT_EQ(0, rig_run("rmmod described"));

	ASSERT_EQ(0, describe(lcd, "73"));
	EXPECT_EQ(0, rig_run("dmesg | grep -q 'bad firmware version \"73\"'"));
	ASSERT_EQ(0, rig_run("rmmod described"));
}

TEST_HARNESS_MAIN
