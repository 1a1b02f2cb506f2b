// SPDX-License-Identifier: GPL-2.0
/* Noise, late replies and flow control on the way from the display. */
#include <linux/matrix_orbital.h>

#include "harness.h"
#include "scene.h"

FIXTURE(noise) {
	struct lcd lcd;
};

FIXTURE_SETUP(noise)
{
}

FIXTURE_TEARDOWN(noise)
{
	LCD_STOP(&self->lcd);
}

/* Bursts of one to three random bytes, about as far apart as replies are. */
static int make_noise(void *lcd)
{
	unsigned int seed = 1;

	for (;;) {
		int digits = 2 + rand_r(&seed) % 3 * 2;

		/* It is refused while the host has the port closed. */
		if (emu_number(lcd, "connected") == 1)
			emu_do(lcd, "noise %0*x", digits, rand_r(&seed) & ((1 << 4 * digits) - 1));
		usleep(rand_r(&seed) % 60000);
	}
	return 0;
}

static void expect_right_answers(struct __test_metadata *_metadata, struct lcd *lcd)
{
	for (int i = 0; i < 8; i++) {
		struct molcd_command version = { .opcode = 0x36 };
		int error = lcd_ioctl(lcd, MOLCD_COMMAND, &version);

		if (error != -ETIMEDOUT) {
			EXPECT_EQ(0, error);
			EXPECT_EQ(0x50, version.reply[0]);
		}
	}
}

TEST_F(noise, harms_neither_glass_nor_answers)
{
	static const struct lcd_config displays[] = {
		{ .bus = LCD_SERDEV },
		{ .bus = LCD_PTY, .model = "lk204-25" },
		{ .bus = LCD_FTDI },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		pid_t child;

		ASSERT_EQ(0, lcd_start(lcd, &displays[i]));
		ASSERT_EQ(0, lcd_detach(lcd));
		child = rig_fork(make_noise, lcd);

		ASSERT_EQ(0, lcd_attach(lcd));
		expect_right_answers(_metadata, lcd);
		EXPECT_EQ(0, scene_paint(lcd));

		ASSERT_EQ(0, rig_end(child, SIGKILL));
		EXPECT_ATTR(lcd, "firmware_version", "5.0");
		LCD_STOP(lcd);
	}
}

/* As fast as the emulator takes it, so that a byte is on its way at any moment. */
static int chatter(void *lcd)
{
	for (;;)
		emu_do(lcd, "noise 55");
	return 0;
}

TEST_F(noise, an_unplug_amid_it_does_no_harm)
{
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, .bus = LCD_FTDI);
	for (int round = 0; round < (rig_runs_full_counts() ? 100 : 10); round++) {
		pid_t child = rig_fork(chatter, lcd);

		ASSERT_EQ(0, lcd_unplug(lcd));
		ASSERT_EQ(0, rig_end(child, SIGKILL));
		ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
		ASSERT_EQ(0, lcd_attach(lcd));
	}
	EXPECT_EQ(0, scene_paint(lcd));
}

TEST_F(noise, every_byte_at_once)
{
	struct lcd *lcd = &self->lcd;
	char hex[2 * 256 + 1];

	for (int byte = 0; byte < 256; byte++)
		sprintf(hex + 2 * byte, "%02x", byte);
	LCD_START(lcd, .bus = LCD_PTY, .model = "lk204-25");
	for (int i = 0; i < 20; i++)
		ASSERT_EQ(0, emu_do(lcd, "noise %s", hex));
	EXPECT_EQ(0, scene_paint(lcd));
}

TEST_F(noise, late_replies_are_still_taken)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(&self->lcd, .bus = buses[i], .options = "--set reply_delay_ms=100");
		EXPECT_ATTR(&self->lcd, "firmware_version", "5.0");
		LCD_STOP(&self->lcd);
	}
}

/* Identification gives up just before its three replies come, which all agree. */
TEST_F(noise, overdue_replies_do_not_answer_the_next_query)
{
	struct lcd *lcd = &self->lcd;
	const char *version;

	LCD_START(lcd, .bus = LCD_PTY, .detect = true, .options = "--set reply_delay_ms=750");
	version = lcd_get_string(lcd, "firmware_version");
	if (strcmp(version, "<ENODATA>"))
		EXPECT_STREQ("5.0", version);

	ASSERT_EQ(0, emu_do(lcd, "set reply_delay_ms 0"));
	/* Each reset allows one more try. */
	for (long long deadline = 0; rig_keep_waiting(&deadline);) {
		ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
		if (lcd_get_number(lcd, "firmware_version") != -ENODATA)
			break;
	}
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
}

/* A power cycle sends its replies back to the serial port. */
TEST_F(noise, i2c_silence_is_no_answer_and_no_bus_failure)
{
	static const char *const empty_reads[] = { "00", "ff", "nak" };
	struct molcd_customer_data data;
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, .bus = LCD_I2C);
	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &data));
	for (size_t i = 0; i < ARRAY_SIZE(empty_reads); i++) {
		ASSERT_EQ(0, emu_do(lcd, "set empty_read %s", empty_reads[i]));
		ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
		EXPECT_EQ(-ETIMEDOUT, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &data));
		ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
		EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &data));
	}
	EXPECT_EQ(0, lcd_statistic(lcd, "errors"));
}

TEST_F(noise, stale_i2c_replies_shift_no_answer)
{
	struct molcd_customer_data stored = { "0123456789abcde" }, read;
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, .bus = LCD_I2C);
	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_SET_CUSTOMER_DATA, &stored));
	ASSERT_EQ(0, emu_do(lcd, "inject fe37fe36fe37"));
	EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &read));
	EXPECT_EQ(0, memcmp(&stored, &read, sizeof(read)));
}

TEST_F(noise, flow_control_pauses_but_cannot_stop_the_display)
{
	struct lcd *lcd = &self->lcd;
	long long took = 0;

	LCD_START(lcd, .bus = LCD_PTY, .model = "mos-al202a");
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
	ASSERT_EQ(0, lcd_sync(lcd));
	ASSERT_EMU(lcd, "flow_control", "1");

	/* "Almost full", with no "almost empty" to follow. It may arrive after a write. */
	ASSERT_EQ(0, emu_do(lcd, "noise fe"));
	for (long long deadline = 0; took < 900 && rig_keep_waiting(&deadline);) {
		long long started = rig_now_ms();

		ASSERT_EQ(0, lcd_set(lcd, "contrast", "1"));
		took = rig_now_ms() - started;
	}
	EXPECT_GE(took, 900);

	ASSERT_EQ(0, emu_do(lcd, "noise fffefefffeff"));
	EXPECT_EQ(0, scene_paint(lcd));
	EXPECT_EQ(0, lcd_statistic(lcd, "errors"));

	/* The next user of the port may not expect it. */
	ASSERT_EQ(0, lcd_detach(lcd));
	EXPECT_EMU(lcd, "flow_control", "0");
}

TEST_HARNESS_MAIN
