// SPDX-License-Identifier: GPL-2.0
/* A bus that NAKs, dies or stops taking bytes, and a caller that is killed while it waits. */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <sched.h>

#include "harness.h"
#include "scene.h"

#define COMPLAINT	"takes no bytes"
#define OUTAGE_MS	2000
/* Longer than the second for which the driver waits for a bus. */
#define PAUSE_MS	1100

FIXTURE(outage) {
	struct lcd lcd;
};

FIXTURE_VARIANT(outage) {
	struct lcd_config config;
};

FIXTURE_VARIANT_ADD(outage, i2c_times_out) {
	{ .bus = LCD_I2C }
};

FIXTURE_VARIANT_ADD(outage, smbus_naks) {
	{ .bus = LCD_SMBUS }
};

FIXTURE_VARIANT_ADD(outage, tty_stops) {
	{ .bus = LCD_PTY }
};

FIXTURE_SETUP(outage)
{
	ASSERT_EQ(0, lcd_start(&self->lcd, &variant->config));
	ASSERT_EQ(0, scene_paint(&self->lcd));
}

FIXTURE_TEARDOWN(outage)
{
	LCD_STOP(&self->lcd);
}

TEST_F(outage, is_reported_and_then_repaired_unasked)
{
	long long ends = rig_now_ms() + OUTAGE_MS;
	int log = rig_watch_kernel_log();
	struct molcd_customer_data data;
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, lcd_block(lcd, true));
	do {
		EXPECT_EQ(-EIO, lcd_set(lcd, "contrast", "1"));
		EXPECT_EQ(-EIO, lcd_sync(lcd));
		EXPECT_EQ(-EIO, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &data));
		EXPECT_EQ(-EIO, lcd_ioctl(lcd, MOLCD_SET_CUSTOMER_DATA, &data));
	} while (rig_now_ms() < ends);
	EXPECT_ATTR(lcd, "contrast", "99");
	EXPECT_EQ(1, rig_count_logged(log, COMPLAINT));
	EXPECT_GT(lcd_statistic(lcd, "errors"), 0);

	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	ASSERT_EQ(0, lcd_block(lcd, false));
	EXPECT_EQ(0, scene_wait(lcd));
	EXPECT_EQ(0, emu_count(lcd, "nv_writes"));
	EXPECT_ATTR(lcd, "firmware_version", "5.0");
}

/* The slowest command: each of its bytes is stored as it comes. */
static int save_startup_screen(void *argument)
{
	struct molcd_startup_screen screen = {};
	struct molcd_info info;
	int error = lcd_ioctl(argument, MOLCD_GET_INFO, &info);

	while (!error && screen.count < info.cols * info.rows)
		screen.cells[screen.count++] = 'w';
	return error ?: lcd_ioctl(argument, MOLCD_SAVE_STARTUP_SCREEN, &screen);
}

static bool startup_screen_is_saved(const struct lcd *lcd)
{
	const char *hex = emu_string(lcd, "saved.screen");

	return hex[0] && !hex[strspn(hex, "7")];
}

/* Returns the child that is sending it, once the display has some but not all of it. */
static pid_t begin_slow_command(struct lcd *lcd)
{
	pid_t child;

	if (lcd_sync(lcd) || emu_do(lcd, "zero"))
		return -EIO;
	child = rig_fork(save_startup_screen, lcd);
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (emu_number(lcd, "count.bytes") > 16 && emu_number(lcd, "mid_command") == 1)
			return child;
	return -ETIMEDOUT;
}

FIXTURE(command) {
	struct lcd lcd;
};

FIXTURE_VARIANT(command) {
	enum lcd_bus bus;
};

FIXTURE_VARIANT_ADD(command, i2c) {
	LCD_I2C
};

FIXTURE_VARIANT_ADD(command, tty) {
	LCD_PTY
};

FIXTURE_SETUP(command)
{
	LCD_START(&self->lcd, .bus = variant->bus, .size = "20x4");
	ASSERT_EQ(0, scene_paint(&self->lcd));
}

FIXTURE_TEARDOWN(command)
{
	LCD_STOP(&self->lcd);
}

TEST_F(command, cut_by_an_outage_is_completed)
{
	struct lcd *lcd = &self->lcd;
	pid_t child = begin_slow_command(lcd);

	ASSERT_GT(child, 0);
	ASSERT_EQ(0, lcd_block(lcd, true));
	EXPECT_EQ(-EIO, rig_join(child));
	EXPECT_EQ(1, emu_number(lcd, "mid_command"));

	ASSERT_EQ(0, lcd_block(lcd, false));
	EXPECT_EMU(lcd, "count.nv_writes", "1");
	EXPECT_TRUE(startup_screen_is_saved(lcd));
	EXPECT_EQ(0, scene_wait(lcd));
}

TEST_F(command, of_a_killed_caller_is_completed)
{
	struct lcd *lcd = &self->lcd;
	pid_t child = begin_slow_command(lcd);

	ASSERT_GT(child, 0);
	ASSERT_EQ(0, rig_end(child, SIGKILL));
	/* It did not have to wait for the end. */
	EXPECT_EQ(1, emu_number(lcd, "mid_command"));

	EXPECT_EMU(lcd, "count.nv_writes", "1");
	EXPECT_TRUE(startup_screen_is_saved(lcd));
	EXPECT_EQ(0, scene_wait(lcd));
}

FIXTURE(bus) {
	struct lcd lcd, other;
};

FIXTURE_SETUP(bus)
{
}

FIXTURE_TEARDOWN(bus)
{
	LCD_STOP(&self->lcd);
	LCD_STOP(&self->other);
}

static int print_alphabets(const struct lcd *lcd, int first)
{
	char text[] = "\f0123456789012345\n0123456789012345";

	for (size_t i = 1; text[i]; i++)
		if (text[i] != '\n')
			text[i] = 'a' + (first + 7 * i) % 26;
	return lcd_print(lcd, "%s", text) ?: lcd_sync(lcd) ?:
	       emu_wait_glass(lcd, GLASS_ROWS(strtok(text + 1, "\n"), text + 18));
}

TEST_F(bus, naks_neither_lose_nor_repeat_a_byte)
{
	static const enum lcd_bus buses[] = { LCD_I2C, LCD_SMBUS };
	struct molcd_customer_data stored = { "\xfe\x58 with NAKs" }, read;
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		/* A breach of the delays is a violation, which fails the test. */
		LCD_POWER_ON(lcd, .bus = buses[i]);
		ASSERT_EQ(0, emu_do(lcd, "nak 10 %zu", i + 1));
		ASSERT_EQ(0, lcd_attach(lcd));

		for (int frame = 0; frame < 10; frame++)
			ASSERT_EQ(0, print_alphabets(lcd, frame));
		EXPECT_EQ(0, scene_paint(lcd));
		EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_SET_CUSTOMER_DATA, &stored));
		EXPECT_EQ(0, lcd_ioctl(lcd, MOLCD_GET_CUSTOMER_DATA, &read));
		EXPECT_EQ(0, memcmp(&stored, &read, sizeof(read)));

		EXPECT_EQ(lcd_statistic(lcd, "bytes"), emu_count(lcd, "bytes"));
		EXPECT_EQ(lcd_statistic(lcd, "retries"), emu_count(lcd, "naks"));
		EXPECT_GT(emu_count(lcd, "naks"), 20);
		EXPECT_EQ(0, lcd_statistic(lcd, "errors"));
		LCD_STOP(lcd);
	}
}

TEST_F(bus, usb_display_that_stops_reading)
{
	struct lcd *lcd = &self->lcd;
	int error = 0;

	LCD_START(lcd, .bus = LCD_ACM, .baud = 115200, .size = "40x4");
	ASSERT_EQ(0, scene_paint(lcd));
	ASSERT_EQ(0, lcd_set(lcd, "wrap", "1"));
	ASSERT_EQ(0, lcd_block(lcd, true));
	for (int frame = 0; !error && frame < 1000; frame++) {
		char text[160];

		memset(text, 'a' + frame % 26, sizeof(text));
		ASSERT_EQ(0, lcd_write(lcd, text, sizeof(text)));
		error = fsync(lcd->fd) ? errno : 0;
	}
	EXPECT_EQ(EIO, error);

	/* Meanwhile, another display is not held up. */
	LCD_START(&self->other, .bus = LCD_PTY);
	EXPECT_EQ(0, scene_paint(&self->other));

	ASSERT_EQ(0, lcd_print(lcd, "\fScene \003\nas set"));
	ASSERT_EQ(0, lcd_block(lcd, false));
	EXPECT_EQ(0, scene_wait(lcd));
}

TEST_F(bus, detach_gives_up_on_a_blocked_bus)
{
	static const enum lcd_bus buses[] = { LCD_I2C, LCD_PTY };
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(lcd, .bus = buses[i]);
		ASSERT_EQ(0, lcd_block(lcd, true));
		ASSERT_EQ(0, lcd_print(lcd, "never sent"));
		EXPECT_EQ(0, lcd_detach(lcd));
		EXPECT_EQ(0, emu_number(lcd, "count.text"));
		LCD_STOP(lcd);
	}
}

static int wait_for_wire(void *lcd)
{
	return lcd_sync(lcd);
}

static int wait_for_retries(const struct lcd *lcd, int more)
{
	long long before = lcd_statistic(lcd, "retries");

	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (lcd_statistic(lcd, "retries") >= before + more)
			return 0;
	return -ETIMEDOUT;
}

/* As when a virtual machine is paused: the bus has had no time to take the bytes. */
TEST_F(bus, pause_of_the_machine_is_no_outage)
{
	const struct sched_param urgent = { .sched_priority = 1 };
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, .bus = LCD_PTY);
	ASSERT_EQ(0, lcd_sync(lcd));
	ASSERT_EQ(0, lcd_block(lcd, true));
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &urgent));
	ASSERT_EQ(0, lcd_print(lcd, "Late"));
	ASSERT_EQ(0, wait_for_retries(lcd, 5));

	/* The guest has one CPU, so this keeps the driver from running. */
	for (long long ends = rig_now_ms() + PAUSE_MS; rig_now_ms() < ends;)
		;
	ASSERT_EQ(0, wait_for_retries(lcd, 2));
	ASSERT_EQ(0, lcd_block(lcd, false));
	EXPECT_EQ(0, emu_wait(lcd, "row.1", "Late"));
	EXPECT_EQ(0, lcd_statistic(lcd, "errors"));
}

TEST_F(bus, fsync_is_killable)
{
	struct lcd *lcd = &self->lcd;
	pid_t child;

	LCD_START(lcd, .bus = LCD_PTY, .baud = 1200, .size = "40x4");
	ASSERT_EQ(0, lcd_set(lcd, "wrap", "1"));
	ASSERT_EQ(0, lcd_print(lcd, "%0159d", 0));
	child = rig_fork(wait_for_wire, lcd);
	for (long long deadline = 0; rig_keep_waiting(&deadline);)
		if (emu_number(lcd, "count.text") > 20)
			break;
	ASSERT_EQ(0, rig_end(child, SIGKILL));
	EXPECT_LT(emu_number(lcd, "count.text"), 159);
	EXPECT_EMU(lcd, "count.text", "159");
}

static int unbind(void *lcd)
{
	return lcd_detach(lcd);
}

TEST_F(bus, killed_unbind_leaves_no_half_command)
{
	struct lcd *lcd = &self->lcd;

	LCD_POWER_ON(lcd, .bus = LCD_I2C);
	for (int round = 0; round < 3; round++) {
		pid_t child;

		/* Long commands, made slow. */
		ASSERT_EQ(0, lcd_attach(lcd));
		ASSERT_EQ(0, emu_do(lcd, "nak 70"));
		for (int slot = 0; slot < 8; slot++)
			ASSERT_EQ(0, lcd_print(lcd, "\033[LG%d0102030405060708;", slot));

		child = rig_fork(unbind, lcd);
		for (long long deadline = 0; rig_keep_waiting(&deadline);)
			if (rig_find(NULL, 0, "/sys/class/leds/lcd*"))
				break;
		ASSERT_EQ(0, rig_end(child, SIGKILL));
		EXPECT_EQ(-1, access(lcd->dev, F_OK));
		EXPECT_EQ(0, emu_settle(lcd));
		ASSERT_EQ(0, emu_number(lcd, "mid_command"));
		ASSERT_EQ(0, emu_do(lcd, "nak 0"));
	}
}

/* Last, since it uses up the messages that the tests above expect. */
TEST_F(bus, flapping_is_logged_at_a_limited_rate)
{
	int log = rig_watch_kernel_log(), flaps = 0, logged = 0;
	struct lcd *lcd = &self->lcd;
	long long started = rig_now_ms();

	LCD_START(lcd, .bus = LCD_I2C);
	for (; flaps < 40; flaps++) {
		ASSERT_EQ(0, lcd_block(lcd, true));
		ASSERT_EQ(-EIO, lcd_set(lcd, "contrast", "1"));
		ASSERT_EQ(0, lcd_block(lcd, false));
		ASSERT_EQ(0, lcd_set(lcd, "contrast", "2"));
		logged += rig_count_logged(log, COMPLAINT);
	}
	/* The kernel's default is ten in five seconds. */
	EXPECT_LE(logged, 10 * (2 + (rig_now_ms() - started) / 5000));
	EXPECT_GT(logged, 0);
	EXPECT_EQ(0, scene_paint(lcd));
}

TEST_HARNESS_MAIN
