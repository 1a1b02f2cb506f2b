// SPDX-License-Identifier: GPL-2.0
/* Terminal settings at any baud rate. Apart, because these headers clash with <termios.h>. */
#include <sys/ioctl.h>
/* These follow the C library's header, since musl's lacks TCGETS2. */
#include <asm/ioctls.h>
#include <asm/termbits.h>

#include "program.h"

/* On PowerPC the plain structure has the speed fields. */
#ifndef TCGETS2
#define termios2	termios
#define TCGETS2		TCGETS
#define TCSETS2		TCSETS
#endif

/*
 * stty and qemu-user understand only the rates that have names. For those, the
 * plain requests will do, which use the start of a termios2.
 */
static const uint32_t named[][2] = {
	{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
	{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
};

static tcflag_t baud_bits(uint32_t baud)
{
	for (size_t i = 0; i < sizeof(named) / sizeof(*named); i++)
		if (named[i][0] == baud)
			return named[i][1];
	return BOTHER;
}

/* Does nothing to what is not a terminal. */
void tty_make_raw(int fd, uint32_t baud)
{
	tcflag_t bits = baud_bits(baud);
	struct termios2 mode;

	if (ioctl(fd, TCGETS, &mode))
		return;
	mode.c_iflag = 0;
	mode.c_oflag = 0;
	mode.c_lflag = 0;
	mode.c_cflag = CS8 | CREAD | CLOCAL | bits;
	mode.c_ispeed = baud;
	mode.c_ospeed = baud;
	mode.c_cc[VMIN] = 1;
	mode.c_cc[VTIME] = 0;
	ioctl(fd, bits == BOTHER ? TCSETS2 : TCSETS, &mode);
}

uint32_t tty_baud(int fd)
{
	struct termios2 mode;

	if (ioctl(fd, TCGETS, &mode))
		return 0;
	for (size_t i = 0; i < sizeof(named) / sizeof(*named); i++)
		if (named[i][1] == (mode.c_cflag & CBAUD))
			return named[i][0];
	return ioctl(fd, TCGETS2, &mode) ? 0 : mode.c_ospeed;
}
