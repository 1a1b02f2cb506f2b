// SPDX-License-Identifier: GPL-2.0
/* The line discipline: who may have it, its number, identification, and the tty under it. */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <linux/tty.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include "harness.h"

#define MODULE	"matrix_orbital_tty"

FIXTURE(ldisc) {
	struct lcd lcd, other;
};

FIXTURE_SETUP(ldisc)
{
}

FIXTURE_TEARDOWN(ldisc)
{
	LCD_STOP(&self->lcd);
	LCD_STOP(&self->other);
}

static int open_port(const struct lcd *lcd)
{
	return open(lcd->port, O_RDWR | O_NOCTTY | O_NONBLOCK);
}

static int set_discipline(int tty, int number)
{
	return ioctl(tty, TIOCSETD, &number) ? -errno : 0;
}

static int get_discipline(int tty)
{
	int number;

	return ioctl(tty, TIOCGETD, &number) ? -errno : number;
}

static int attach(void *tty)
{
	return set_discipline(*(int *)tty, N_DEVELOPMENT);
}

TEST_F(ldisc, needs_cap_sys_admin)
{
	int tty;

	LCD_POWER_ON(&self->lcd, .bus = LCD_PTY);
	ASSERT_EQ(0, lcd_plug(&self->lcd));
	tty = open_port(&self->lcd);
	EXPECT_EQ(-EPERM, rig_unprivileged(attach, &tty));
	EXPECT_EQ(N_TTY, get_discipline(tty));
	EXPECT_EQ(-1, access("/dev/lcd", F_OK));
	EXPECT_EQ(0, emu_count(&self->lcd, "bytes"));

	EXPECT_EQ(0, attach(&tty));
	EXPECT_EQ(0, access("/dev/lcd", F_OK));
	EXPECT_EQ(0, set_discipline(tty, N_TTY));
	EXPECT_EQ(-1, access("/dev/lcd", F_OK));
}

TEST(refuses_the_master_of_a_pty)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY);

	EXPECT_EQ(-EOPNOTSUPP, attach(&master));
}

static bool is_listed(const char *name, int number)
{
	char list[1024], line[32];

	snprintf(line, sizeof(line), "%-10s %2d", name, number);
	return !rig_read("/proc/tty/ldiscs", list, sizeof(list)) && strstr(list, line);
}

TEST_F(ldisc, leaves_a_taken_number_alone)
{
	int log = rig_watch_kernel_log();

	/* One that comes later replaces ours, and must outlast it. */
	EXPECT_TRUE(is_listed("matrix_orbital", N_DEVELOPMENT));
	ASSERT_EQ(0, rig_run("modprobe squatter discipline=1 && rmmod " MODULE));
	EXPECT_TRUE(is_listed("squatter", N_DEVELOPMENT));

	EXPECT_NE(0, rig_run("modprobe -q " MODULE));
	EXPECT_NE(0, rig_run("modprobe -q " MODULE " ldisc=%d", N_TTY));
	EXPECT_NE(0, rig_run("modprobe -q " MODULE " ldisc=%d", NR_LDISCS + 100));
	EXPECT_EQ(2, rig_count_logged(log, "is taken; choose another with ldisc="));
	EXPECT_TRUE(is_listed("squatter", N_DEVELOPMENT));
	EXPECT_TRUE(is_listed("n_tty", N_TTY));

	/* 9 is also how 29 ends. */
	ASSERT_EQ(0, rig_run("modprobe " MODULE " ldisc=9"));
	EXPECT_TRUE(is_listed("matrix_orbital", 9));
	EXPECT_EQ(0, rig_run("rmmod squatter"));
	LCD_POWER_ON(&self->lcd, .bus = LCD_PTY);
	ASSERT_EQ(0, lcd_attach_with(&self->lcd, "ldattach -8n1 -s 19200 9 $TTY"));
	ASSERT_EQ(0, lcd_print(&self->lcd, "Nine"));
	EXPECT_GLASS(&self->lcd, "Nine");
	LCD_STOP(&self->lcd);

	ASSERT_EQ(0, rig_run("rmmod " MODULE));
	EXPECT_FALSE(is_listed("matrix_orbital", 9));
	ASSERT_EQ(0, rig_run("modprobe " MODULE));
}

TEST_F(ldisc, identifies_the_display)
{
	static const struct {
		const char *model, *size;
	} displays[] = {
		{ "mou-al202", "20x2" }, { "mos-al202a", "20x2" },
		{ "lcd0821", "8x2" }, { "lk204-25", "20x4" },
	};
	struct lcd *lcd = &self->lcd;

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		LCD_START(lcd, .bus = LCD_PTY, .model = displays[i].model, .detect = true);
		EXPECT_ATTR(lcd, "model", displays[i].model);
		EXPECT_ATTR(lcd, "size", displays[i].size);
		EXPECT_EQ(0, emu_count(lcd, "text"));
		LCD_STOP(lcd);
	}
}

TEST_F(ldisc, falls_back_to_20x2_until_corrected)
{
	struct lcd *lcd = &self->lcd;

	LCD_START(lcd, .bus = LCD_PTY, .model = "mos-al202a", .size = "40x4", .detect = true,
		  .options = "--set mute=yes");
	EXPECT_ATTR(lcd, "model", "generic");
	EXPECT_ATTR(lcd, "size", "20x2");
	EXPECT_FALSE(lcd_has(lcd, "gpo1"));
	ASSERT_EQ(0, lcd_print(lcd, "%025d\n%025d", 1, 2));
	EXPECT_GLASS(lcd, "00000000000000000000", "00000000000000000000");
	EXPECT_EQ(0, emu_count(lcd, "nv_writes"));

	ASSERT_EQ(0, lcd_set(lcd, "model", "mos-al202a"));
	ASSERT_EQ(0, lcd_set(lcd, "size", "40x4"));
	ASSERT_EQ(0, lcd_print(lcd, "\f%025d\n2\n3\n4", 1));
	EXPECT_GLASS(lcd, "0000000000000000000000001", "2", "3", "4");
	EXPECT_EQ(0, lcd_set(lcd, "gpo1", "1"));
	EXPECT_EMU(lcd, "gpo.1", "1");
}

TEST_F(ldisc, undoes_what_the_last_user_left)
{
	struct lcd *lcd = &self->lcd;
	struct termios termios;
	int tty;

	LCD_POWER_ON(lcd, .bus = LCD_PTY);
	ASSERT_EQ(0, lcd_plug(lcd));
	tty = open_port(lcd);
	ASSERT_EQ(0, tcgetattr(tty, &termios));
	termios.c_iflag = IXON | IXOFF | ISTRIP;
	termios.c_cflag |= CRTSCTS | CSTOPB;
	termios.c_cc[VSTOP] = 0x13;
	ASSERT_EQ(0, tcsetattr(tty, TCSANOW, &termios));
	/* XOFF, and a byte that tells when it has been acted on. */
	ASSERT_EQ(0, emu_do(lcd, "noise 1378"));
	ASSERT_EQ(1, poll(&(struct pollfd){ tty, POLLIN, 0 }, 1, rig_patience_ms()));

	ASSERT_EQ(0, attach(&tty));
	ASSERT_EQ(0, tcgetattr(tty, &termios));
	EXPECT_EQ(0, termios.c_iflag & (IXON | IXOFF | ISTRIP));
	EXPECT_EQ(CLOCAL, termios.c_cflag & (CRTSCTS | CSTOPB | CLOCAL));
	ASSERT_EQ(0, rig_write("/dev/lcd", "Hello"));
	EXPECT_GLASS(lcd, "Hello");
	close(tty);
}

TEST_F(ldisc, lets_no_byte_past)
{
	struct lcd *lcd = &self->lcd;
	struct termios termios;
	long long before;
	int tty;

	LCD_START(lcd, .bus = LCD_PTY);
	before = emu_count(lcd, "bytes");
	tty = open_port(lcd);
	ASSERT_EQ(0, tcgetattr(tty, &termios));
	termios.c_cc[VSTOP] = 0xfe;
	termios.c_cc[VSTART] = 0x58;
	ASSERT_EQ(0, tcsetattr(tty, TCSAFLUSH, &termios));

	EXPECT_EQ(-1, write(tty, "x", 1));
	EXPECT_EQ(0, tcflow(tty, TCIOFF));
	EXPECT_EQ(0, tcflow(tty, TCION));
	EXPECT_EQ(0, tcflush(tty, TCIOFLUSH));
	EXPECT_EQ(before, emu_count(lcd, "bytes"));
	close(tty);
}

TEST_F(ldisc, tells_once_where_a_writer_should_go)
{
	int log = rig_watch_kernel_log(), tty;
	char advice[128];

	LCD_START(&self->lcd, .bus = LCD_PTY);
	tty = open_port(&self->lcd);
	for (int i = 0; i < 2; i++) {
		EXPECT_EQ(-1, write(tty, "x", 1));
		EXPECT_EQ(EIO, errno);
	}
	snprintf(advice, sizeof(advice), "%s: ldisc_test cannot write to this port; %s",
		 strrchr(ttyname(tty), '/') + 1, "the driver has it. Use \"moctl bridge\"");
	EXPECT_EQ(1, rig_count_logged(log, advice));
	close(tty);
}

TEST_F(ldisc, tells_its_holder_the_index_and_of_a_hangup)
{
	struct lcd *lcd = &self->lcd;
	struct pollfd held = {};
	__u32 index;
	int tty;

	LCD_START(&self->other, .bus = LCD_PTY);
	LCD_START(lcd, .bus = LCD_ACM);
	held.fd = open_port(lcd);
	ASSERT_EQ(0, ioctl(held.fd, MOLCD_TTY_GET_INDEX, &index));
	EXPECT_EQ(1, index);
	EXPECT_EQ(0, poll(&held, 1, 0));

	ASSERT_EQ(0, ioctl(held.fd, TIOCVHANGUP));
	EXPECT_EQ(1, poll(&held, 1, 0));
	EXPECT_EQ(-ENODEV, lcd_print(lcd, "gone"));

	/* While the holder lingers, the port serves others, as a plain tty. */
	tty = open_port(lcd);
	EXPECT_EQ(N_TTY, get_discipline(tty));
	EXPECT_EQ(-1, access(lcd->dev, F_OK));
	close(tty);
	close(held.fd);
}

TEST_HARNESS_MAIN
