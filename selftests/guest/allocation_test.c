// SPDX-License-Identifier: GPL-2.0
/*
 * Each allocation that attaching makes fails in turn, the kernel's own on our
 * behalf included. Needs fault injection, which only the board's kernel has.
 */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <linux/tty.h>
#include <sys/ioctl.h>

#include "harness.h"
#include "scene.h"

#define FAIL_NTH	"/proc/thread-self/fail-nth"
#define FAILSLAB	"/sys/kernel/debug/failslab"

struct attempt {
	struct lcd lcd;
	int fd;
	/* Makes one system call, and returns 0 or -errno. */
	int (*call)(struct attempt *attempt);
	/* Checks what that left, and takes it back. */
	int (*undo)(struct attempt *attempt, int error);
};

FIXTURE(allocation) {
	struct attempt attempt;
};

FIXTURE_SETUP(allocation)
{
	if (!rig_is_board())
		SKIP(return, "the stock kernels have no fault injection");
	ASSERT_EQ(0, rig_write(FAILSLAB "/ignore-gfp-wait", "N"));
}

FIXTURE_TEARDOWN(allocation)
{
	LCD_STOP(&self->attempt.lcd);
	rig_write(FAILSLAB "/reject-start", "0");
	rig_write(FAILSLAB "/reject-end", "0");
}

/* Returns how many calls failed. A call can do without some allocations, such as a uevent's. */
static int fail_each(struct __test_metadata *_metadata, struct attempt *attempt)
{
	int control = open(FAIL_NTH, O_RDWR), failures = 0, nth;
	long long started = rig_now_ms();
	char text[16];

	for (nth = 1;; nth++) {
		bool injected;
		int error;

		ASSERT_LT(0, pwrite(control, text, sprintf(text, "%d", nth), 0));
		error = attempt->call(attempt);
		injected = pread(control, text, sizeof(text), 0) > 0 && text[0] == '0';
		ASSERT_EQ(1, pwrite(control, "0", 1, 0));

		ASSERT_EQ(0, attempt->undo(attempt, error))
			TH_LOG("after allocation %d, and the result %d", nth, error);
		failures += !!error;
		if (!injected) {
			EXPECT_EQ(0, error);
			break;
		}
	}
	rig_log("%d allocations in %lld s; %d of them were needed", nth - 1,
		(rig_now_ms() - started) / 1000, failures);
	close(control);
	return failures;
}

static int expect_nothing_left(void)
{
	static const char *const traces[] = {
		"/sys/class/misc/lcd*", "/sys/class/leds/lcd*", "/sys/class/input/input*",
		"/sys/bus/gpio/devices/gpiochip[1-9]*",
	};
	char counters[256];
	int error = rig_read(LCD_COUNTERS, counters, sizeof(counters));

	if (error)
		return error;
	if (strchr(counters, '\n')) {
		rig_log("counters are left:\n%s", counters);
		return -EEXIST;
	}

	for (size_t i = 0; i < ARRAY_SIZE(traces); i++) {
		if (!rig_find(NULL, 0, "%s", traces[i])) {
			rig_log("%s is left", traces[i]);
			return -EEXIST;
		}
	}
	return 0;
}

static int store(struct attempt *attempt, const char *text)
{
	return pwrite(attempt->fd, text, strlen(text), 0) < 0 ? -errno : 0;
}

static int bind(struct attempt *attempt)
{
	return store(attempt, strrchr(attempt->lcd.port, '/') + 1);
}

static int unbind(struct attempt *attempt, int error)
{
	return (error ? 0 : lcd_detach(&attempt->lcd)) ?: expect_nothing_left();
}

static void fail_each_in_probe(struct __test_metadata *_metadata, struct attempt *attempt)
{
	char path[128];

	snprintf(path, sizeof(path), "%s/driver/bind", attempt->lcd.port);
	attempt->fd = open(path, O_WRONLY);
	attempt->call = bind;
	attempt->undo = unbind;
	ASSERT_EQ(0, lcd_detach(&attempt->lcd));

	/* At least the transport's, the display's, its devices' and their attributes'. */
	EXPECT_GT(fail_each(_metadata, attempt), 30);
	ASSERT_EQ(0, lcd_attach(&attempt->lcd));
	EXPECT_EQ(0, scene_paint(&attempt->lcd));
}

TEST_F(allocation, in_i2c_probe_with_a_keypad)
{
	LCD_START(&self->attempt.lcd, .bus = LCD_I2C, .model = "lk162-12");
	fail_each_in_probe(_metadata, &self->attempt);
}

/* Lets no allocation fail that is made under this function of the kernel. */
static int spare(const char *function)
{
	char range[64], *end;

	if (rig_capture(range, sizeof(range),
			"grep -m 1 -A 1 ' %s$' /proc/kallsyms | cut -d ' ' -f 1", function))
		return -ENOENT;
	end = strchr(range, '\n');
	if (!end)
		return -ENOENT;
	*end++ = '\0';
	return rig_write(FAILSLAB "/reject-start", "0x%s", range) ?:
	       rig_write(FAILSLAB "/reject-end", "0x%s", end);
}

TEST_F(allocation, in_serdev_probe)
{
	/* The tty core itself warns when it cannot set up a new tty. */
	if (rig_kernel_is_before(6, 2))
		SKIP(return, "this kernel's fail-nth cannot spare a function");
	ASSERT_EQ(0, spare("tty_init_dev"));
	LCD_START(&self->attempt.lcd, .bus = LCD_SERDEV);
	fail_each_in_probe(_metadata, &self->attempt);
}

static int attach(struct attempt *attempt)
{
	return ioctl(attempt->fd, TIOCSETD, &(int){ N_DEVELOPMENT }) ? -errno : 0;
}

static int detach(struct attempt *attempt, int error)
{
	return ioctl(attempt->fd, TIOCSETD, &(int){ N_TTY }) ? -errno : expect_nothing_left();
}

TEST_F(allocation, in_the_line_discipline)
{
	struct attempt *attempt = &self->attempt;

	LCD_POWER_ON(&attempt->lcd, .bus = LCD_PTY);
	ASSERT_EQ(0, lcd_plug(&attempt->lcd));
	attempt->fd = open(attempt->lcd.port, O_RDWR | O_NOCTTY);
	attempt->call = attach;
	attempt->undo = detach;

	EXPECT_GT(fail_each(_metadata, attempt), 15);
	ASSERT_EQ(0, lcd_attach(&attempt->lcd));
	EXPECT_EQ(0, scene_paint(&attempt->lcd));
	close(attempt->fd);
}

static int open_and_ask(struct attempt *attempt)
{
	int fd = lcd_open(&attempt->lcd, O_RDWR), error;
	struct molcd_info info;

	if (fd < 0)
		return fd;
	error = ioctl(fd, MOLCD_GET_INFO, &info) ? -errno : 0;
	close(fd);
	return error;
}

static int expect_enomem(struct attempt *attempt, int error)
{
	return error == -ENOMEM ? 0 : error;
}

TEST_F(allocation, in_open_and_ioctl)
{
	struct attempt *attempt = &self->attempt;

	LCD_START(&attempt->lcd, .bus = LCD_PTY);
	attempt->call = open_and_ask;
	attempt->undo = expect_enomem;
	EXPECT_GE(fail_each(_metadata, attempt), 2);
}

TEST_HARNESS_MAIN
