/* SPDX-License-Identifier: GPL-2.0 */
/* The wear budget guards a display's non-volatile memory, which lasts about 100,000 writes. */
#ifndef _MATRIX_ORBITAL_WEAR_H
#define _MATRIX_ORBITAL_WEAR_H

#include <linux/spinlock.h>
#include <linux/time64.h>

/**
 * struct mo_wear - a token bucket of writes
 * @lock: protects the other members
 * @spent: writes that have not been earned back
 * @since: boot time in seconds from which the next write is being earned
 * @writes: counts all writes
 */
struct mo_wear {
	/* See above. */
	spinlock_t lock;
	unsigned int spent;
	time64_t since;
	unsigned long writes;
};

/* These do their own locking, and may be called in any context. */
void mo_wear_init(struct mo_wear *wear);
unsigned int mo_wear_budget(struct mo_wear *wear);
int mo_wear_spend(struct mo_wear *wear, unsigned int writes);
void mo_wear_overdraw(struct mo_wear *wear);
void mo_wear_refund(struct mo_wear *wear, unsigned int writes);

#endif /* _MATRIX_ORBITAL_WEAR_H */
