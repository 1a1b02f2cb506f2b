// SPDX-License-Identifier: GPL-2.0
/* A display's name, and its end: by unbind, by unload, or with the process that attached it. */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>

#include "harness.h"

#define LCD_DEVICE	makedev(10, 156)
#define LAST_WORDS	"\fThe last\nwords\033[L-"

FIXTURE(lifetime) {
	struct lcd lcd[3];
};

FIXTURE_SETUP(lifetime)
{
}

FIXTURE_TEARDOWN(lifetime)
{
	for (size_t i = 0; i < ARRAY_SIZE(self->lcd); i++)
		LCD_STOP(&self->lcd[i]);
}

static dev_t device_number(const char *path)
{
	struct stat node;

	return stat(path, &node) ? 0 : node.st_rdev;
}

TEST_F(lifetime, takes_the_first_free_name)
{
	static const char *const nodes[] = { "/dev/lcd", "/dev/lcd1", "/dev/lcd2" };
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++) {
		LCD_START(&lcd[i], .bus = LCD_I2C);
		EXPECT_STREQ(nodes[i], lcd[i].dev);
		EXPECT_EQ(i == 0, device_number(nodes[i]) == LCD_DEVICE);
	}

	ASSERT_EQ(0, lcd_detach(&lcd[0]));
	ASSERT_EQ(0, lcd_detach(&lcd[1]));
	ASSERT_EQ(0, lcd_attach(&lcd[1]));
	ASSERT_EQ(0, lcd_attach(&lcd[0]));
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		ASSERT_EQ(0, rig_write(nodes[i], "%s", nodes[i]));
	EXPECT_GLASS(&lcd[1], "/dev/lcd");
	EXPECT_GLASS(&lcd[0], "/dev/lcd1");
	EXPECT_GLASS(&lcd[2], "/dev/lcd2");
}

TEST_F(lifetime, yields_the_name_to_another_driver)
{
	struct lcd *lcd = self->lcd;

	LCD_POWER_ON(&lcd[0], .bus = LCD_I2C);
	ASSERT_EQ(0, rig_run("modprobe squatter"));
	EXPECT_EQ(0, lcd_attach(&lcd[0]));
	EXPECT_EQ(0, lcd_start(&lcd[1], &(struct lcd_config){ .bus = LCD_PTY }));
	ASSERT_EQ(0, rig_run("rmmod squatter"));
	EXPECT_STREQ("/dev/lcd1", lcd[0].dev);
	EXPECT_STREQ("/dev/lcd2", lcd[1].dev);
	ASSERT_EQ(0, lcd_print(&lcd[0], "Second"));
	EXPECT_GLASS(&lcd[0], "Second");

	LCD_START(&lcd[2], .bus = LCD_I2C);
	EXPECT_STREQ("/dev/lcd", lcd[2].dev);
}

TEST_F(lifetime, file_that_outlives_its_display_gets_enodev)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C, LCD_ACM, LCD_FTDI };
	struct lcd *lcd = self->lcd, stale;
	struct molcd_screen screen;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(lcd, .bus = buses[i]);
		stale = *lcd;
		stale.fd = lcd_open(lcd, O_RDWR);
		/* Two thirds of a character, which a close would go on to draw. */
		ASSERT_EQ(0, lcd_print(&stale, "\xe2\x82"));
		ASSERT_EQ(0, lcd_unplug(lcd));

		/* A new display of the same name is not the file's. */
		ASSERT_EQ(0, lcd_attach(lcd));
		ASSERT_EQ(0, lcd_print(lcd, "new"));
		EXPECT_EQ(-ENODEV, lcd_print(&stale, "old"));
		EXPECT_EQ(-ENODEV, lcd_write(&stale, "", 0));
		EXPECT_EQ(-ENODEV, lcd_sync(&stale));
		EXPECT_EQ(-ENODEV, lcd_ioctl(&stale, MOLCD_GET_SCREEN, &screen));
		EXPECT_EQ(-ENODEV, lcd_ioctl(&stale, MOLCD_RESET, NULL));
		EXPECT_EQ(0, close(stale.fd));
		EXPECT_EQ(0, lcd_sync(lcd));
		EXPECT_GLASS(lcd, "new");
		LCD_STOP(lcd);
	}
}

TEST_F(lifetime, comes_back_while_its_old_gpio_line_is_held)
{
	static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C, LCD_PTY };
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		pid_t holder;

		LCD_START(lcd, .bus = buses[i]);
		holder = rig_spawn("gpiod hold $(gpiod find GPO1)=1 2>/dev/null");
		ASSERT_EMU(lcd, "gpo.1", "1");
		ASSERT_EQ(0, lcd_unplug(lcd));

		ASSERT_EQ(0, lcd_attach(lcd));
		EXPECT_EQ(0, rig_run("gpiod set $(gpiod find GPO1)=0"));
		EXPECT_EMU(lcd, "gpo.1", "0");
		EXPECT_EQ(0, rig_end(holder, SIGTERM));
		LCD_STOP(lcd);
	}
	EXPECT_EQ(0, rig_run("driver reload"));
}

/* Slow enough that most of the text is still pending. */
TEST_F(lifetime, killed_holder_sends_what_is_pending)
{
	static const enum lcd_bus buses[] = { LCD_ACM, LCD_FTDI };
	struct lcd *lcd = self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		LCD_START(lcd, .bus = buses[i], .baud = 1200);
		ASSERT_EQ(0, lcd_print(lcd, LAST_WORDS));
		ASSERT_EQ(0, rig_end(lcd->holder, SIGKILL));
		EXPECT_EQ(-1, access(lcd->dev, F_OK));
		EXPECT_EQ(-ENODEV, lcd_print(lcd, "more"));
		EXPECT_GLASS(lcd, "The last", "words");
		EXPECT_EMU(lcd, "backlight", "0");
		LCD_STOP(lcd);
	}
}

static int flood(void *lcd)
{
	int error = 0;

	for (unsigned int frame = 0; !error; frame++)
		error = lcd_print(lcd, "\f\033[LG0%016x;%020u", frame & 0x0f0f, frame) ?:
			usleep(1000);
	return error;
}

TEST_F(lifetime, holder_killed_under_a_flood_leaves_no_half_command)
{
	struct lcd *lcd = self->lcd;

	LCD_POWER_ON(lcd, .bus = LCD_FTDI);
	for (int round = 0; round < 3; round++) {
		pid_t writer;

		ASSERT_EQ(0, lcd_attach(lcd));
		ASSERT_EQ(0, emu_do(lcd, "zero"));
		writer = rig_fork(flood, lcd);
		for (long long deadline = 0; rig_keep_waiting(&deadline);)
			if (emu_number(lcd, "count.text") > 20)
				break;
		ASSERT_EQ(0, rig_end(lcd->holder, SIGKILL));
		EXPECT_EQ(-ENODEV, rig_join(writer));
		ASSERT_EQ(0, lcd_detach(lcd));
		ASSERT_EQ(0, emu_settle(lcd));
		EXPECT_EQ(0, emu_number(lcd, "mid_command"));
	}
}

TEST_F(lifetime, unload_sends_what_is_pending)
{
	static const char *const modules[] = { "matrix_orbital_serdev", "matrix_orbital_i2c" };
	static const enum lcd_bus buses[] = { LCD_SERDEV2, LCD_I2C };
	char refusal[256];

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		struct lcd *lcd = &self->lcd[i];

		/* A reset is slow, and NAKs slow it further: the text is still pending. */
		LCD_START(lcd, .bus = buses[i]);
		if (buses[i] == LCD_I2C)
			ASSERT_EQ(0, emu_do(lcd, "nak 50"));
		ASSERT_EQ(0, lcd_set(lcd, "gpo1", "1"));
		ASSERT_EQ(0, lcd_print(lcd, "\033[LI" LAST_WORDS));
		ASSERT_EQ(0, syscall(SYS_delete_module, modules[i], 0));
		EXPECT_EQ(-ENODEV, lcd_print(lcd, "more"));
		EXPECT_GLASS(lcd, "The last", "words");
		EXPECT_EMU(lcd, "backlight", "0");
		EXPECT_EMU(lcd, "gpo.1", "1");
	}

	/* An attached tty holds its module, and an open file the core. */
	LCD_START(&self->lcd[2], .bus = LCD_PTY);
	EXPECT_NE(0, rig_capture(refusal, sizeof(refusal), "rmmod matrix_orbital_tty"));
	LCD_STOP(&self->lcd[2]);
	EXPECT_EQ(0, rig_run("rmmod matrix_orbital_tty"));
	EXPECT_NE(0, rig_capture(refusal, sizeof(refusal), "rmmod matrix_orbital"));
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		ASSERT_EQ(0, lcd_detach(&self->lcd[i]));

	ASSERT_EQ(0, rig_run("driver reload"));
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		ASSERT_EQ(0, lcd_attach(&self->lcd[i]));
		ASSERT_EQ(0, lcd_print(&self->lcd[i], "again"));
		EXPECT_GLASS(&self->lcd[i], "again");
	}
}

TEST_HARNESS_MAIN
