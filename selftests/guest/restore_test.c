// SPDX-License-Identifier: GPL-2.0
/* A display that has lost its power or been fed garbage, with no error that the driver sees. */
#include <linux/matrix_orbital.h>
#include <signal.h>

#include "harness.h"
#include "scene.h"

/* Text; wrap off, scroll on, block cursor, other settings; and another glyph 3. */
#define GARBAGE	"6a756e6bfe44fe51fe53fe4bfe5001fe9902fe4200fe5601fe4e030101010101010101"

FIXTURE(restore) {
	struct lcd lcd;
};

FIXTURE_VARIANT(restore) {
	struct lcd_config config;
};

FIXTURE_VARIANT_ADD(restore, serdev_mute) {
	{ .bus = LCD_SERDEV, .options = "--set mute=yes" }
};

FIXTURE_VARIANT_ADD(restore, i2c) {
	{ .bus = LCD_I2C }
};

FIXTURE_VARIANT_ADD(restore, tty) {
	{ .bus = LCD_PTY, .model = "lcd0821" }
};

FIXTURE_SETUP(restore)
{
	ASSERT_EQ(0, lcd_start(&self->lcd, &variant->config));
	ASSERT_EQ(0, scene_paint(&self->lcd));
	ASSERT_EQ(0, emu_do(&self->lcd, "zero"));
}

FIXTURE_TEARDOWN(restore)
{
	LCD_STOP(&self->lcd);
}

TEST_F(restore, by_escape_and_by_moctl)
{
	struct lcd *lcd = &self->lcd;

	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	ASSERT_EQ(0, rig_run("printf '\\033[LI' >%s", lcd->dev));
	EXPECT_EQ(0, scene_wait(lcd));

	/* This ends inside a glyph's definition. */
	ASSERT_EQ(0, emu_do(lcd, "inject " GARBAGE "fe4e03"));
	ASSERT_EQ(0, rig_run("printf '\\033[LI' >%s", lcd->dev));
	EXPECT_EQ(0, scene_wait(lcd));
	EXPECT_EQ(0, emu_count(lcd, "nv_writes"));

	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	ASSERT_EQ(0, rig_run("moctl reset"));
	EXPECT_EQ(0, scene_wait(lcd));

	ASSERT_EQ(0, emu_do(lcd, "inject " GARBAGE "fe"));
	ASSERT_EQ(0, rig_run("moctl reset"));
	EXPECT_EQ(0, scene_wait(lcd));
	EXPECT_EMU(lcd, "block", "0");
}

/* The display is busy with what completes them, and a redraw right behind would overrun it. */
TEST_F(restore, after_garbage_that_began_a_store)
{
	struct lcd *lcd = &self->lcd;

	for (int slot = 4; slot < 8; slot++)
		ASSERT_EQ(0, lcd_print(lcd, "\033[LG%d0102030405060708;", slot));
	ASSERT_EQ(0, lcd_sync(lcd));
	ASSERT_EQ(0, emu_do(lcd, "set nv_byte_us 10000"));
	ASSERT_EQ(0, emu_do(lcd, "inject " GARBAGE "fe40"));
	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_EQ(0, scene_wait(lcd));
}

TEST_F(restore, by_periodic_refresh)
{
	struct lcd *lcd = &self->lcd;
	long long wakeups;

	EXPECT_ATTR(lcd, "refresh_interval", "0");
	ASSERT_EQ(0, lcd_set(lcd, "refresh_interval", "1"));
	/* A display that is right does not flicker. */
	EXPECT_EMU(lcd, "count.op.4e", "1");
	EXPECT_EQ(0, emu_count(lcd, "clears"));
	EXPECT_EQ(0, emu_count(lcd, "visible_redefs"));

	/* Each fault falls between two refreshes, so that it cuts no command of ours. */
	for (int fault = 0; fault < 2; fault++) {
		ASSERT_EQ(0, lcd_set(lcd, "refresh_interval", "0"));
		ASSERT_EQ(0, lcd_sync(lcd));
		ASSERT_EQ(0, emu_do(lcd, fault ? "inject " GARBAGE : "power-cycle"));
		wakeups = lcd_statistic(lcd, "wakeups");
		ASSERT_EQ(0, lcd_set(lcd, "refresh_interval", "1"));
		EXPECT_EQ(0, scene_wait(lcd));
		EXPECT_GT(lcd_statistic(lcd, "wakeups"), wakeups);
	}
	EXPECT_EQ(0, emu_count(lcd, "nv_writes"));
}

FIXTURE(power) {
	struct lcd lcd[5];
};

FIXTURE_SETUP(power)
{
}

FIXTURE_TEARDOWN(power)
{
	for (size_t i = 0; i < ARRAY_SIZE(self->lcd); i++)
		LCD_STOP(&self->lcd[i]);
}

TEST_F(power, temporary_lock_comes_back)
{
	struct lcd *lcd = self->lcd;

	LCD_START(lcd, .bus = LCD_PTY, .model = "lcd0821");
	ASSERT_EQ(0, scene_paint(lcd));
	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_COMMANDS));
	ASSERT_EQ(0, lcd_sync(lcd));
	ASSERT_EQ(0, emu_do(lcd, "power-cycle"));
	ASSERT_EQ(0, lcd_ioctl(lcd, MOLCD_RESET, NULL));
	EXPECT_EQ(0, scene_wait(lcd));
	EXPECT_EQ(MOLCD_LOCK_COMMANDS, emu_number(lcd, "lock"));
}

static int flood_with_resets(void *lcd)
{
	while (!lcd_print(lcd, "\033[LI") && !lcd_print(lcd, "flood"))
		usleep(20000);
	return -EIO;
}

/* The kernel's test mode turns back at this depth, where it would else go on to sleep. */
static int suspend_and_resume(const char *depth)
{
	return rig_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
	       rig_write("/sys/power/pm_test", "%s", depth) ?:
	       rig_write("/sys/power/state", "freeze");
}

TEST_F(power, flood_of_resets_holds_up_nothing)
{
	struct lcd *lcd = self->lcd;
	pid_t flood;

	LCD_START(lcd, .bus = LCD_PTY, .model = "lk204-25");
	flood = rig_fork(flood_with_resets, lcd);
	EXPECT_GLASS(lcd, "flood");
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(0, fsync(lcd->fd));
	EXPECT_EQ(0, suspend_and_resume("freezer"));
	EXPECT_EQ(0, fsync(lcd->fd));
	EXPECT_GLASS(lcd, "flood");
	rig_end(flood, SIGKILL);
}

TEST_F(power, run_of_resets_only_refreshes_after_the_third)
{
	struct lcd *lcd = self->lcd;
	long long clears;

	LCD_START(lcd, .bus = LCD_PTY, .model = "lk162-12");
	for (int i = 0; i < 3; i++)
		EXPECT_EQ(0, lcd_print(lcd, "\033[LIflood") ?: fsync(lcd->fd));
	clears = emu_count(lcd, "clears");
	for (int i = 0; i < 5; i++)
		EXPECT_EQ(0, lcd_print(lcd, "\033[LIflood") ?: fsync(lcd->fd));
	EXPECT_EQ(clears, emu_count(lcd, "clears"));
	EXPECT_GLASS(lcd, "flood");
}

TEST_F(power, output_passes_the_filler_and_is_sent_again)
{
	struct lcd *lcd = self->lcd;
	bool passed = false;

	LCD_START(lcd, .bus = LCD_PTY, .model = "lk404-55");
	/* On a busy machine the filler may be over before this process runs again. */
	for (int tries = 0; tries < 3 && !passed; tries++) {
		ASSERT_EQ(0, lcd_sync(lcd) ?: emu_do(lcd, "zero"));
		ASSERT_EQ(0, lcd_print(lcd, "\033[LIback") ?: lcd_set(lcd, "gpo1", "1"));
		passed = emu_number(lcd, "count.text") < 40 * 4;
	}
	EXPECT_TRUE(passed);
	EXPECT_GLASS(lcd, "back");
	EXPECT_EQ(2, emu_count(lcd, "op.57"));
}

/* The emulators are frozen during a suspend, so they lose their power before it. */
static void expect_restored(struct __test_metadata *_metadata, struct lcd *lcd, size_t count,
			    const char *depth)
{
	for (size_t i = 0; i < count; i++) {
		ASSERT_EQ(0, lcd_sync(&lcd[i]));
		ASSERT_EQ(0, emu_do(&lcd[i], "power-cycle"));
		ASSERT_EQ(0, emu_do(&lcd[i], "zero"));
	}
	ASSERT_EQ(0, suspend_and_resume(depth));
	for (size_t i = 0; i < count; i++) {
		EXPECT_EQ(0, scene_wait(&lcd[i]));
		EXPECT_EQ(0, emu_count(&lcd[i], "nv_writes"));
	}
}

/* On 6.18, QEMU's xHCI controller answers no more after a resume. So it sits that out. */
static int spare_xhci(const char *action)
{
	char path[64];

	if (rig_kernel_is_before(6, 13))
		return 0;
	snprintf(path, sizeof(path), "/sys/bus/pci/drivers/xhci_hcd/%s", action);
	return rig_write(path, "0000:00:07.0");
}

TEST_F(power, resume_restores_every_bus)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C, LCD_PTY, LCD_ACM, LCD_FTDI };
	const size_t first_usb = 3;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(&self->lcd[i], .bus = buses[i]);
		ASSERT_EQ(0, scene_paint(&self->lcd[i]));
	}
	expect_restored(_metadata, self->lcd, ARRAY_SIZE(buses), "freezer");
	ASSERT_EQ(0, spare_xhci("unbind"));
	expect_restored(_metadata, self->lcd, first_usb, "devices");
	ASSERT_EQ(0, spare_xhci("bind"));

	/* These controllers reset their devices, which is a replug while the worker is frozen. */
	for (size_t i = first_usb; i < ARRAY_SIZE(buses); i++) {
		ASSERT_EQ(0, lcd_unplug(&self->lcd[i]));
		ASSERT_EQ(0, lcd_attach(&self->lcd[i]));
		EXPECT_EQ(0, scene_paint(&self->lcd[i]));
	}
}

TEST_HARNESS_MAIN
