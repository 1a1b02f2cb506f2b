/* SPDX-License-Identifier: GPL-2.0 */
/* Gets packets onto the bus whole, and no faster than the display takes them. */
#ifndef _MATRIX_ORBITAL_WIRE_H
#define _MATRIX_ORBITAL_WIRE_H

#include <linux/ktime.h>

#include "model/protocol.h"

struct mo_display;

/**
 * struct mo_wire - the bytes on their way
 * @packet: the last packet
 * @sent: how much of it the bus has taken; the rest goes before anything else
 * @slow_bytes: so many at its end each start a non-volatile write
 * @stored_bytes: so many are written to non-volatile memory once it has arrived
 * @free_at: when all bytes taken will have been acted on
 * @awake_at: when the display will have finished powering up
 * @failures: in a row
 * @insistent: a fatal signal ends no wait
 */
struct mo_wire {
	struct mo_packet packet;
	unsigned int sent;
	unsigned int slow_bytes;
	unsigned int stored_bytes;
	ktime_t free_at;
	ktime_t awake_at;
	unsigned int failures;
	bool insistent;
};

int mo_sleep_until(ktime_t until);
int mo_sleep_ms(unsigned int ms);

/* These need io_lock. */
u64 mo_wire_byte_ns(struct mo_display *display);
ktime_t mo_wire_ready_at(struct mo_display *display);
unsigned int mo_wire_budget(struct mo_display *display);
struct mo_packet *mo_wire_start(struct mo_display *display);
void mo_wire_add(struct mo_display *display, enum mo_command command, const u8 *args);
void mo_wire_add_remembered(struct mo_display *display, enum mo_command command,
			    const u8 *args);
int mo_wire_post(struct mo_display *display);
int mo_wire_send(struct mo_display *display);
bool mo_wire_begun(struct mo_display *display);
int mo_wire_resume(struct mo_display *display);
int mo_wire_drain(struct mo_display *display);
void mo_wire_finish(struct mo_display *display);
int mo_wire_read(struct mo_display *display, unsigned int patience_ms);

#endif /* _MATRIX_ORBITAL_WIRE_H */
