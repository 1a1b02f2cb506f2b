/* SPDX-License-Identifier: GPL-2.0 */
/* Time and signals, for the commands that stay. */
#ifndef MOCTL_EVENTS_H
#define MOCTL_EVENTS_H

#include "util.h"

#define NEVER	UINT64_MAX

uint64_t now_ms(void);
uint64_t deadline_after(unsigned int ms);
int ms_until(uint64_t deadline);
int open_stop_signals(int another);

#endif /* MOCTL_EVENTS_H */
