// SPDX-License-Identifier: GPL-2.0

#include <signal.h>
#include <sys/signalfd.h>
#include <time.h>

#include "events.h"

uint64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

/* 0 ms means no limit. */
uint64_t deadline_after(unsigned int ms)
{
	return ms ? now_ms() + ms : NEVER;
}

/* Returns a timeout for poll(). */
int ms_until(uint64_t deadline)
{
	uint64_t now = now_ms();

	if (deadline == NEVER)
		return -1;
	return deadline > now ? deadline - now : 0;
}

/* Returns a signalfd for the signals that ask to stop, and for @another unless that is 0. */
int open_stop_signals(int another)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	if (another)
		sigaddset(&signals, another);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
	if (fd < 0)
		return fail("cannot wait for signals: %s", strerror(errno));
	return fd;
}
