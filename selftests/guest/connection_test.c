// SPDX-License-Identifier: GPL-2.0
/* Changes of baud rate and I2C address, after which the driver must still reach the display. */
#include <linux/serial.h>
#include <linux/tty.h>

#include "requests.h"

#define SPARE_UART			"/sys/bus/pci/devices/0000:00:09.0"
#define set_baud(lcd, baud)		REQUEST_NUMBER(lcd, SET_BAUD, baud)
#define set_address(lcd, address)	REQUEST_NUMBER(lcd, SET_ADDRESS, address)

/* On a pty, the emulator garbles bytes that are sent at another rate than its own. */
static int still_shows_text(const struct lcd *lcd)
{
	static unsigned int serial;
	char text[16];

	snprintf(text, sizeof(text), "text %u", serial++);
	return lcd_print(lcd, "\f%s", text) ?: emu_wait_glass(lcd, GLASS_ROWS(text));
}

/* Looking for the display takes queries at rates that turn out to be wrong. */
static int forgive_wrong_rates(const struct lcd *lcd)
{
	return lcd_sync(lcd) ?:
	       rig_run("! moemu ctl %s violations | grep -v ^baud:", lcd->control) ?:
	       emu_do(lcd, "forget");
}

static int add_device(const struct lcd *lcd, unsigned int address)
{
	char path[128];

	snprintf(path, sizeof(path), "%s/../new_device", lcd->port);
	return rig_write(path, "neighbour %#x", address);
}

TEST_F(display, standard_rates)
{
	static const unsigned int rates[] = {
		4800, 9600, 28800, 38400, 57600, 76800, 115200, 19200,
	};
	struct lcd *lcd = START(.model = "lcd0821");

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++) {
		ASSERT_EQ(0, set_baud(lcd, rates[i]));
		EXPECT_EMU(lcd, "saved.baud", "%u", rates[i]);
		EXPECT_EQ(rates[i], info_of(lcd).baud);
		EXPECT_EQ(0, still_shows_text(lcd));
	}
	EXPECT_EQ(8, emu_count(lcd, "op.39"));
}

TEST_F(display, other_rates)
{
	struct lcd *lcd = START(.model = "lcd0821", .options = "--set slow_baud_codes=formula");

	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EINVAL, set_baud(lcd, 0));
	EXPECT_EQ(-EINVAL, set_baud(lcd, 976));
	EXPECT_EQ(-EINVAL, set_baud(lcd, 153801));
	/* Between two divisors, and over 3% from both */
	EXPECT_EQ(-EINVAL, set_baud(lcd, 148100));
	EXPECT_EQ(-EINVAL, send_raw(lcd, "39 00", 0));
	EXPECT_EQ(-EINVAL, send_raw(lcd, "a4 00 00", 0));
	END_REFUSALS(lcd);

	/* FE 39's code for this one may mean 23809 baud. */
	ASSERT_EQ(0, set_baud(lcd, 2400));
	EXPECT_EMU(lcd, "baud", "2400");
	EXPECT_EQ(0, still_shows_text(lcd));
	ASSERT_EQ(0, send_raw(lcd, "a4 3f 00", 0));
	EXPECT_EMU(lcd, "baud", "31250");
	EXPECT_EQ(0, still_shows_text(lcd));
	EXPECT_WRITES(lcd, 2);

	/* Without replies, only what the manual is clear about is risked. */
	ASSERT_EQ(0, emu_do(lcd, "set mute yes"));
	EXPECT_EQ(-ETIMEDOUT, set_baud(lcd, 14400));
	EXPECT_EQ(0, send_raw(lcd, "39 67", 0));
	EXPECT_EMU(lcd, "baud", "9600");
	EXPECT_EQ(0, still_shows_text(lcd));
}

TEST_F(display, formula_that_is_off_by_two)
{
	struct lcd *lcd = START(.model = "lcd0821", .options = "--set a4_divisor=16");

	/* No divisor of the halved clock gives this, so the display is brought back. */
	EXPECT_EQ(-EINVAL, set_baud(lcd, 133333));
	EXPECT_EMU(lcd, "baud", "19200");
	EXPECT_EQ(0, still_shows_text(lcd));

	EXPECT_EQ(0, set_baud(lcd, 31250));
	EXPECT_EQ(-EINVAL, set_baud(lcd, 133333));
	EXPECT_EMU(lcd, "baud", "31250");
	EXPECT_EQ(0, still_shows_text(lcd));
	EXPECT_EQ(0, forgive_wrong_rates(lcd));
}

TEST_F(display, rate_under_an_unknown_lock)
{
	struct lcd *lcd = START(.model = "lcd0821", .options = "--preset lock=8");

	EXPECT_EQ(-EPERM, set_baud(lcd, 38400));
	EXPECT_EQ(19200U, info_of(lcd).baud);
	EXPECT_EQ(0, still_shows_text(lcd));
	EXPECT_EQ(0, forgive_wrong_rates(lcd));
}

TEST_F(display, serdev_follows)
{
	struct lcd *lcd = START(LCD_SERDEV2);

	/* A PC's 16550 cannot go this fast, and would make 57600 of the second. */
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EINVAL, set_baud(lcd, 153800));
	EXPECT_EQ(-EINVAL, set_baud(lcd, 76800));
	END_REFUSALS(lcd);
	EXPECT_EQ(9600, lcd_uart_baud(lcd));
	ASSERT_EQ(0, set_baud(lcd, 14400));
	EXPECT_EQ(14400, lcd_uart_baud(lcd));

	ASSERT_EQ(0, set_baud(lcd, 38400));
	EXPECT_EQ(38400, lcd_uart_baud(lcd));
	EXPECT_EMU(lcd, "baud", "38400");
	EXPECT_EQ(0, still_shows_text(lcd));

	/* An address for the day that it is rewired */
	EXPECT_EQ(0, set_address(lcd, 0x2e));
	EXPECT_EMU(lcd, "saved.address", "46");
}

TEST_F(display, uart_with_a_fractional_divisor)
{
	struct lcd *lcd;

	if (!rig_is_board())
		SKIP(return, "only the board has a PL011");

	lcd = START(LCD_SERDEV, "lcd0821");
	ASSERT_EQ(0, lcd_set(lcd, "model", "lcd0821"));
	ASSERT_EQ(0, set_baud(lcd, 76800));
	EXPECT_EQ(76800, lcd_uart_baud(lcd));
	ASSERT_EQ(0, set_baud(lcd, 125000));
	EXPECT_EQ(125000, lcd_uart_baud(lcd));
}

TEST_F(display, address)
{
	struct lcd *lcd = START(LCD_I2C, "lcd0821");

	ASSERT_EQ(0, add_device(lcd, 0x30));
	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-EINVAL, set_address(lcd, 0x07));
	EXPECT_EQ(-EINVAL, set_address(lcd, 0x78));
	EXPECT_EQ(-EINVAL, send_raw(lcd, "33 51", 0));
	EXPECT_EQ(-EBUSY, set_address(lcd, 0x30));
	EXPECT_EQ(-EOPNOTSUPP, set_baud(lcd, 9600));
	END_REFUSALS(lcd);

	ASSERT_EQ(0, set_address(lcd, 0x2a));
	EXPECT_EMU(lcd, "saved.address", "42");
	EXPECT_EQ(0x2a, info_of(lcd).address);
	EXPECT_EQ(0, still_shows_text(lcd));
	EXPECT_EQ(-EBUSY, add_device(lcd, 0x2a));

	ASSERT_EQ(0, send_raw(lcd, "33 50", 0));
	EXPECT_EQ(0x28, info_of(lcd).address);
	EXPECT_EQ(0, still_shows_text(lcd));
	EXPECT_EQ(0, add_device(lcd, 0x2a));

	/* The override jumper puts a display at 0x28 whatever it has saved. */
	ASSERT_EQ(0, emu_do(lcd, "preset address 0x40"));
	EXPECT_EQ(0, set_address(lcd, 0x28));
	EXPECT_EMU(lcd, "saved.address", "40");
}

TEST_F(display, address_under_an_unknown_lock)
{
	struct lcd *lcd = START(LCD_I2C, .options = "--preset lock=8");

	EXPECT_EQ(-EPERM, set_address(lcd, 0x2a));
	EXPECT_EQ(0x28, info_of(lcd).address);
	EXPECT_EQ(0, still_shows_text(lcd));

	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "0"));
	EXPECT_EQ(0, set_address(lcd, 0x2a));
	EXPECT_EQ(0, still_shows_text(lcd));
}

/* The 8250 driver reports the rate that was asked for, on every type of UART. */
TEST(rate_that_a_later_uart_only_claims)
{
	struct serial_struct uart;
	char path[128], node[32];
	int tty, file, none = N_TTY, ours = 29;
	__u32 baud = 76800;

	ASSERT_EQ(0, rig_capture(path, sizeof(path), "find " SPARE_UART "/ -name 'ttyS*'"));
	snprintf(node, sizeof(node), "/dev%.16s", strrchr(path, '/'));
	tty = open(node, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, ioctl(tty, TIOCGSERIAL, &uart));
	uart.type = PORT_16750;
	ASSERT_EQ(0, ioctl(tty, TIOCSSERIAL, &uart) ?: close(tty));
	tty = open(node, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ASSERT_EQ(0, ioctl(tty, TIOCSETD, &ours));
	ASSERT_EQ(0, rig_write("/sys/class/misc/lcd/model", "lcd0821"));

	file = open("/dev/lcd", O_WRONLY);
	EXPECT_EQ(EINVAL, ioctl(file, MOLCD_SET_BAUD, &baud) ? errno : 0);
	baud = 38400;
	EXPECT_EQ(0, ioctl(file, MOLCD_SET_BAUD, &baud));

	uart.type = PORT_16550A;
	EXPECT_EQ(0, ioctl(tty, TIOCSETD, &none) ?: ioctl(tty, TIOCSSERIAL, &uart));
}

TEST_HARNESS_MAIN
