/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The fixture for guest tests: an emulated display with the driver attached.
 *
 *	#include "harness.h"
 *
 *	FIXTURE(text) { struct lcd lcd; };
 *	FIXTURE_SETUP(text) { LCD_START(&self->lcd, .bus = LCD_PTY, .model = "lcd0821"); }
 *	FIXTURE_TEARDOWN(text) { LCD_STOP(&self->lcd); }
 *
 *	TEST_F(text, hello)
 *	{
 *		ASSERT_EQ(0, lcd_print(&self->lcd, "Hello\nworld"));
 *		EXPECT_GLASS(&self->lcd, "Hello", "world");
 *		EXPECT_EQ(0, lcd_set(&self->lcd, "brightness", "%d", 7));
 *		EXPECT_EMU(&self->lcd, "brightness", "7");
 *	}
 *
 *	TEST_HARNESS_MAIN
 *
 * Unless it says otherwise, a function returns 0 or -errno. One that waits gives
 * up after rig_patience_ms(), says what it saw instead, and returns -ETIMEDOUT.
 * Threads and child processes may share a struct lcd, except while it is being
 * attached or detached: give those a file of their own, from lcd_open().
 *
 * What a failed or timed-out test leaves behind is swept away when the next one
 * starts its first display. Documentation/emulator.rst lists the emulator's
 * options, requests and keys.
 */
#ifndef SELFTESTS_LCD_H
#define SELFTESTS_LCD_H

#include "rig.h"

/* A line of headings, then one for each display. */
#define LCD_COUNTERS	"/sys/kernel/debug/matrix_orbital/counters"

enum lcd_bus {
	LCD_PTY,	/* line discipline on a pty: the quickest, and any number */
	LCD_SERDEV,	/* the firmware's mos-al202a at 19200 */
	LCD_SERDEV2,	/* the firmware's lcd0821 at 9600 */
	LCD_I2C,	/* any number, each on an adapter of its own */
	LCD_SMBUS,	/* the same, on an adapter that only sends and receives bytes */
	LCD_ACM,	/* one: line discipline on cdc-acm */
	LCD_FTDI,	/* one: line discipline on ftdi_sio; do not "stall" it or a serdev */
	LCD_DT_PANEL,	/* board only: the I2C displays of selftests/rig/board.dtsi */
	LCD_DT_KEYPAD,
	LCD_BUSES
};

/* Any member may be left out. */
struct lcd_config {
	enum lcd_bus bus;
	const char *model;	/* mou-al202 on a tty, moi-al162a on I2C, or the firmware's */
	const char *size;	/* such as "40x4", for both the emulator and the driver */
	const char *options;	/* for moemu, such as "--rom a02 --preset remember=1" */
	bool detect;		/* do not tell the driver the model and size */
	unsigned int baud;	/* of the emulator and of a tty; 19200, or the firmware's */
	unsigned int address;	/* of the emulator and of the I2C client; 0x28 */
	unsigned int usb_id;	/* of LCD_ACM, such as 0x239a0001; one that means nothing */
};

struct lcd {
	/* While attached: */
	int fd;			/* dev, open for writing; else -1 */
	char name[16];		/* "lcd1" */
	char dev[32];		/* "/dev/lcd1" */
	char sysfs[48];		/* "/sys/class/misc/lcd1" */
	pid_t holder;		/* the process that holds the line discipline */

	/* While plugged in: */
	char port[64];		/* the tty's node, or the serdev's or I2C client's directory */

	/* While powered: */
	pid_t emulator;
	char control[48];	/* the socket, for "moemu ctl" */

	/* From the configuration; a change holds for the next attach. */
	enum lcd_bus bus;
	char model[32];
	char size[8];
	bool detect;
	bool silent;		/* it never answers, and will be declared: do not wait for that */
	unsigned int baud;
	unsigned int address;
	unsigned int usb_id;
};

/* Life of a display */

/* lcd_power_on() and lcd_attach(). */
int lcd_start(struct lcd *lcd, const struct lcd_config *config);
/* Detach and power off. -EPROTO if the emulator saw a violation. May be repeated. */
int lcd_stop(struct lcd *lcd);

/* Start the emulator only. */
int lcd_power_on(struct lcd *lcd, const struct lcd_config *config);
/* Make lcd->port exist, with the driver not attached to it. */
int lcd_plug(struct lcd *lcd);
/* Plug in if need be, and attach. Leaves lcd->fd closed, and identification under way. */
int lcd_connect(struct lcd *lcd);
/* The same, and wait for identification. Gives probe's error. */
int lcd_attach(struct lcd *lcd);
/* The same by a shell command that finds the tty in $TTY; it may be a daemon. */
int lcd_attach_with(struct lcd *lcd, const char *command);
/* In good order: unbind, or end the holder. Waits until the display has gone. */
int lcd_detach(struct lcd *lcd);
/* Without warning: pull USB, hang up a pty, or else unbind. The emulator lives on. */
int lcd_unplug(struct lcd *lcd);
/*
 * Make the bus take no bytes, or take them again. A pty is stopped, ACM is not
 * read (its buffers take 4 KiB first), I2C times out and SMBus NAKs.
 */
int lcd_block(const struct lcd *lcd, bool blocked);

/* The driver's side */

/* Another file; returns it or -errno. */
int lcd_open(const struct lcd *lcd, int flags);
/* One write() to lcd->fd; a short one is -EMSGSIZE. */
int lcd_write(const struct lcd *lcd, const void *data, size_t len);
int lcd_print(const struct lcd *lcd, const char *format, ...) RIG_PRINTF(2, 3);
/* On lcd->fd; returns the result or -errno. */
int lcd_ioctl(const struct lcd *lcd, unsigned long request, void *argument);
/* sysfs attributes. lcd_get() drops the last newline. */
bool lcd_has(const struct lcd *lcd, const char *attribute);
int lcd_set(const struct lcd *lcd, const char *attribute, const char *format, ...) RIG_PRINTF(3, 4);
int lcd_get(const struct lcd *lcd, const char *attribute, char *value, size_t size);
/* The value or -errno. */
long long lcd_get_number(const struct lcd *lcd, const char *attribute);
/* The value, or "<ENODATA>" and the like; good until this thread's next call. */
const char *lcd_get_string(const struct lcd *lcd, const char *attribute);
/* One of the counters in debugfs, or -errno. */
long long lcd_statistic(const struct lcd *lcd, const char *name);
/* fsync(), then emu_settle(). Call it before reading counters. */
int lcd_sync(const struct lcd *lcd);
/* The rate that a serdev's UART really has, from its divisor; or -errno. */
int lcd_uart_baud(const struct lcd *lcd);

/* The emulator's side */

/* Any control request, such as "power-cycle", "nak 10" or "zero". */
int emu_do(const struct lcd *lcd, const char *format, ...) RIG_PRINTF(2, 3);
/* The same, keeping the answer's lines, without prefixes or the last newline. */
int emu_ask(const struct lcd *lcd, char *answer, size_t size, const char *format, ...)
	RIG_PRINTF(4, 5);
/* A key's present value, as lcd_get_number() and lcd_get_string() give theirs. */
long long emu_number(const struct lcd *lcd, const char *key);
const char *emu_string(const struct lcd *lcd, const char *key);
/* lcd_sync(), then "count.NAME". */
long long emu_count(const struct lcd *lcd, const char *name);
/* Wait until a key has a value. */
int emu_wait(const struct lcd *lcd, const char *key, const char *format, ...) RIG_PRINTF(3, 4);
/*
 * Wait until the glass shows these rows at one time, up to a NULL. Trailing
 * spaces do not count, and rows that are left out must be blank.
 */
int emu_wait_glass(const struct lcd *lcd, const char *const rows[]);
/* Wait until all that the driver has sent has arrived and been acted on. */
int emu_settle(const struct lcd *lcd);
/* Print the glass as a diagnostic. */
void emu_show(const struct lcd *lcd);

#endif
