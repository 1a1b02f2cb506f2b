// SPDX-License-Identifier: GPL-2.0
/* The monotonic clock, and deadlines on it. */

#include <time.h>

#include "lib.h"

uint64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

uint64_t now_ms(void)
{
	return now_ns() / 1000000;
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
