// SPDX-License-Identifier: GPL-2.0
/* A pty that acts as a serial port: the line discipline's part, and the bridge's port. */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <linux/tty.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include "harness.h"

#define BRIDGE_PORT	"/tmp/ttyLCD"
#define MODULE		"matrix_orbital_tty"
/* A plain pty loses a byte only if the kernel's worker is late. */
#define OPENS		1000

FIXTURE(port) {
	struct lcd lcd;
	pid_t bridge;
	int master;
	char path[32];
};

FIXTURE_SETUP(port)
{
	self->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	ASSERT_EQ(0, unlockpt(self->master));
	ASSERT_EQ(0, ptsname_r(self->master, self->path, sizeof(self->path)));
	ASSERT_EQ(0, chmod(self->path, 0666));
}

FIXTURE_TEARDOWN(port)
{
	close(self->master);
	if (self->bridge) {
		EXPECT_EQ(0, rig_end(self->bridge, SIGTERM));
		EXPECT_EQ(-1, lstat(BRIDGE_PORT, &(struct stat){}));
	}
	LCD_STOP(&self->lcd);
}

static int open_port(const char *path)
{
	int tty = open(path, O_RDWR | O_NOCTTY);

	return tty < 0 ? -errno : tty;
}

static int act_as_port(void *path)
{
	int tty = open_port(path), number = N_DEVELOPMENT, err = 0;
	struct termios mode;

	tcgetattr(tty, &mode);
	cfmakeraw(&mode);
	mode.c_cc[VEOL] = MOLCD_TTY_ACT_AS_PORT;
	if (tcsetattr(tty, TCSANOW, &mode) || ioctl(tty, TIOCSETD, &number))
		err = -errno;
	close(tty);
	return err;
}

static bool has_input(int tty, int ms)
{
	return poll(&(struct pollfd){ tty, POLLIN, 0 }, 1, ms) == 1;
}

/* As the serial libraries of several languages do. Returns 0 or -errno. */
static int send_in_own_open(const char *path, const char *text, int flush)
{
	int tty = open_port(path), err = 0;

	if (tty < 0)
		return tty;
	if (ioctl(tty, TIOCEXCL) || tcflush(tty, flush) || write(tty, text, strlen(text)) < 0)
		err = -errno;
	close(tty);
	return err;
}

static int send_many(void *path)
{
	int err = 0;

	for (int i = 0; i < OPENS && !err; i++)
		err = send_in_own_open(path, ".", i % 2 ? TCOFLUSH : TCIOFLUSH);
	return err;
}

static int send_row_in_pieces(void *path)
{
	static const char * const pieces[] = { "\376X", "one", " two", " three" };
	int err = 0;

	for (size_t i = 0; i < ARRAY_SIZE(pieces) && !err; i++)
		err = send_in_own_open(path, pieces[i], TCIOFLUSH);
	return err;
}

static int send_word(void *word)
{
	return send_in_own_open(BRIDGE_PORT, word, TCIFLUSH);
}

static int try_to_open(void *path)
{
	int tty = open_port(path);

	return tty < 0 ? tty : close(tty);
}

TEST_F(port, each_open_finds_it_free_and_loses_nothing)
{
	char bytes[OPENS];
	ssize_t count, total = 0;

	ASSERT_EQ(0, rig_unprivileged(act_as_port, self->path));
	EXPECT_EQ(-1, access("/dev/lcd", F_OK));
	ASSERT_EQ(0, rig_unprivileged(send_many, self->path));
	while ((count = read(self->master, bytes, sizeof(bytes))) > 0)
		total += count;
	EXPECT_EQ(OPENS, total);
}

TEST_F(port, is_locked_until_its_last_close_and_flushes_its_input)
{
	int tty;

	ASSERT_EQ(0, act_as_port(self->path));
	tty = open_port(self->path);
	ASSERT_EQ(0, ioctl(tty, TIOCEXCL));
	/* Neither root's close nor the arrival of a byte lifts the lock. */
	EXPECT_EQ(0, try_to_open(self->path));
	ASSERT_EQ(1, write(self->master, "A", 1));
	ASSERT_TRUE(has_input(tty, rig_patience_ms()));
	EXPECT_EQ(-EBUSY, rig_unprivileged(try_to_open, self->path));

	EXPECT_EQ(0, tcflush(tty, TCIOFLUSH));
	EXPECT_FALSE(has_input(tty, 0));
	close(tty);
	EXPECT_EQ(0, rig_unprivileged(try_to_open, self->path));
}

TEST_F(port, hangs_up_and_lets_the_module_go)
{
	int tty;

	ASSERT_EQ(0, act_as_port(self->path));
	tty = open_port(self->path);
	EXPECT_NE(0, rig_run("rmmod " MODULE " 2>/dev/null"));
	close(self->master);
	self->master = -1;
	EXPECT_EQ(-1, write(tty, "x", 1));
	close(tty);
	EXPECT_EQ(0, rig_run("rmmod " MODULE " && modprobe " MODULE));
}

TEST_F(port, only_a_pty_may_be_one)
{
	LCD_POWER_ON(&self->lcd, .bus = LCD_ACM);
	ASSERT_EQ(0, lcd_plug(&self->lcd));
	EXPECT_EQ(-EOPNOTSUPP, act_as_port(self->lcd.port));
}

/* @path is where it looks for modprobe. Returns its pid, or -errno. */
static pid_t start_bridge(const char *path)
{
	pid_t bridge = rig_spawn("env PATH=%s $(which moctl) bridge --group nogroup %s %s", path,
				 BRIDGE_PORT, ">/dev/null 2>/tmp/bridge.log");

	for (long long deadline = 0; access(BRIDGE_PORT, F_OK);)
		if (!rig_keep_waiting(&deadline))
			return -ETIMEDOUT;
	return bridge;
}

TEST_F(port, the_bridge_has_one)
{
	LCD_START(&self->lcd, .bus = LCD_PTY);
	self->bridge = start_bridge("$PATH");
	ASSERT_LT(0, self->bridge);
	ASSERT_EQ(0, rig_unprivileged(send_row_in_pieces, BRIDGE_PORT));
	EXPECT_GLASS(&self->lcd, "one two three");
}

TEST_F(port, without_the_module_the_bridge_replaces_a_locked_pty)
{
	static const char * const words[] = { "one", " two", " three" };

	LCD_START(&self->lcd, .bus = LCD_I2C);
	ASSERT_EQ(0, rig_run("rmmod " MODULE));
	self->bridge = start_bridge("/nowhere");
	ASSERT_EQ(0, rig_run("modprobe " MODULE));
	ASSERT_LT(0, self->bridge);

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		for (long long deadline = 0; rig_keep_waiting(&deadline);)
			if (!rig_unprivileged(send_word, (void *)words[i]))
				break;
	EXPECT_GLASS(&self->lcd, "one two three");
	EXPECT_EQ(0, rig_run("grep -q 'cannot be loaded' /tmp/bridge.log"));
}

TEST_HARNESS_MAIN
