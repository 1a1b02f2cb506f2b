/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The board's kernel compiles dummy_hcd.c with this in front of it.
 *
 * That fake USB controller polls every 125 us. Under the checkers and QEMU, this
 * leaves little of the CPU for anything else. So it polls every millisecond, which
 * is the length of a frame on a full-speed bus.
 */
#include <linux/hrtimer.h>

#define hrtimer_start(timer, delay, mode) hrtimer_start(timer, 8 * (delay), mode)
