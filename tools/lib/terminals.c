// SPDX-License-Identifier: GPL-2.0
/* Serial ports and ptys. These headers clash with <termios.h>. */

#include <sys/ioctl.h>
/* These follow the C library's header, since musl's lacks TCSETS2. */
#include <asm/ioctls.h>
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lib.h"

/* On PowerPC the plain structure has the speed fields. */
#ifndef TCSETS2
#define termios2	termios
#define TCGETS2		TCGETS
#define TCSETS2		TCSETS
#endif

/* stty and qemu-user understand only the rates that have names. */
static const struct named_rate {
	unsigned int baud;
	tcflag_t code;
} named_rates[] = {
	{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
	{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
	{ 0, BOTHER }
};

static tcflag_t speed_code(unsigned int baud)
{
	const struct named_rate *rate = named_rates;

	while (rate->baud && rate->baud != baud)
		rate++;
	return rate->code;
}

/* Eight bits at any rate, with no echo and no translation. Sets errno, and leaves no message. */
int tty_set_raw(int tty, unsigned int baud)
{
	tcflag_t code = speed_code(baud);
	struct termios2 mode;

	if (ioctl(tty, TCGETS, &mode))
		return -1;
	mode.c_iflag = 0;
	mode.c_oflag = 0;
	mode.c_lflag = 0;
	mode.c_cflag = (mode.c_cflag & HUPCL) | CS8 | CREAD | CLOCAL | code;
	mode.c_cc[VMIN] = 1;
	mode.c_cc[VTIME] = 0;
	mode.c_ispeed = baud;
	mode.c_ospeed = baud;
	/* The plain requests use the start of the structure, and are all that qemu-user has. */
	return ioctl(tty, code == BOTHER ? TCSETS2 : TCSETS, &mode);
}

/* Returns 0 for what is not a terminal. */
unsigned int tty_baud(int tty)
{
	struct termios2 mode;

	if (ioctl(tty, TCGETS, &mode))
		return 0;
	for (const struct named_rate *rate = named_rates; rate->baud; rate++)
		if (rate->code == (mode.c_cflag & CBAUD))
			return rate->baud;
	return ioctl(tty, TCGETS2, &mode) ? 0 : mode.c_ospeed;
}

void tty_discard_input(int tty)
{
	ioctl(tty, TCFLSH, TCIFLUSH);
}

/* Returns the master of a new pty. It does not block, and the slave is this user's alone. */
int pty_open_master(void)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (master >= 0 && !chmod(ptsname(master), 0600) && !unlockpt(master))
		return master;
	fail("cannot make a pty: %s", strerror(errno));
	if (master >= 0)
		close(master);
	return -1;
}

int pty_open_slave(int master)
{
	int slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);

	return slave < 0 ? fail("cannot open a pty: %s", strerror(errno)) : slave;
}

/* Opens the slave for an ioctl or two, without waiting and without the right to write. */
int pty_peek_at_slave(int master)
{
	return ioctl(master, TIOCGPTPEER, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/*
 * Returns the master of a pty that stands in for a serial port. It is raw, for
 * scripts that do not call stty, and hangs up whenever nobody has the slave open.
 */
int pty_open_port(unsigned int baud)
{
	int master = pty_open_master();

	if (master < 0)
		return -1;
	tty_set_raw(master, baud);
	/* Until its first close, a slave that nobody holds looks open. */
	close(pty_peek_at_slave(master));
	return master;
}
