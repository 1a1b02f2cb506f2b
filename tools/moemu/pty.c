// SPDX-License-Identifier: GPL-2.0
/* A pty that behaves as a serial port would. */
#include <limits.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "program.h"

static uint32_t last_baud;

int pty_create(const char *path)
{
	char fresh[PATH_MAX];
	struct stat file;
	int master;

	last_baud = display.setting[MOEMU_BAUD];
	master = or_give_up(pty_open_port(last_baud));
	if (!lstat(path, &file) && !S_ISLNK(file.st_mode))
		die("%s: exists, and is not a symbolic link", path);
	snprintf(fresh, sizeof(fresh), "%s~", path);
	if (symlink(ptsname(master), fresh) || rename(fresh, path))
		die("%s: %m", path);
	return master;
}

static void slave_discipline(int master, unsigned long request, int *discipline)
{
	int slave = pty_peek_at_slave(master);

	ioctl(slave, request, discipline);
	close(slave);
}

/* A serial port loses its line discipline at the last close. A pty would keep it. */
void pty_closed(int master)
{
	struct pollfd still_closed = { .fd = master };
	int discipline = N_TTY;

	slave_discipline(master, TIOCGETD, &discipline);
	if (discipline == N_TTY || poll(&still_closed, 1, 0) < 1)
		return;
	discipline = N_TTY;
	slave_discipline(master, TIOCSETD, &discipline);
}

/* How many of these bytes lead up to the end of a command that changes the rate. */
static size_t until_rate_change(const uint8_t *bytes, size_t len)
{
	static unsigned int args_due;
	static uint8_t previous;
	size_t end = 0;

	for (size_t i = 0; i < len; previous = bytes[i++]) {
		if (args_due) {
			args_due--;
			end = i + 1;
		} else if (previous == 0xfe && (bytes[i] == 0x39 || bytes[i] == 0xa4)) {
			args_due = bytes[i] == 0x39 ? 1 : 2;
			end = i + 1;
		}
	}
	return end;
}

/*
 * Draining a pty waits for nothing, so a host that changes the display's rate
 * and then its own may have done both before the command is read here.
 */
void pty_receive(int master, const uint8_t *bytes, size_t len)
{
	size_t at_last_baud = until_rate_change(bytes, len);
	uint32_t baud = tty_baud(master);
	uint64_t now = now_ns();

	for (size_t i = 0; i < len; i++)
		moemu_receive(&display, bytes[i], now, i < at_last_baud ? last_baud : baud);
	last_baud = baud;
}
