/* SPDX-License-Identifier: GPL-2.0 */
/* What the display sends: answers to queries, flow control and keys. */
#ifndef _MATRIX_ORBITAL_QUERY_H
#define _MATRIX_ORBITAL_QUERY_H

#include <linux/wait.h>

#include "model/protocol.h"
#include "port/replies.h"

struct mo_display;

/**
 * struct mo_receiver - the receiving side; under the spinlock unless noted
 * @replies: the reply that is awaited on a serial bus
 * @flow_control: has been turned on
 * @almost_full: the display has asked for a pause
 * @wait: for a change of those
 * @overdue: replies that have been given up on, but may yet come
 * @overdue_until: in jiffies; after that they will not
 * @asked: the firmware version has been asked for; under io_lock
 * @firmware: the answer, or 0; under io_lock
 * @unread: bytes that may wait in an I2C display's buffer; under io_lock
 */
struct mo_receiver {
	struct mo_replies replies;
	bool flow_control;
	bool almost_full;
	wait_queue_head_t wait;
	unsigned int overdue;
	unsigned long overdue_until;
	bool asked;
	u8 firmware;
	u8 unread;
};

/* All of these need io_lock. */
int mo_query(struct mo_display *display, enum mo_command command, u8 *reply);
int mo_query_firmware(struct mo_display *display);
void mo_query_probe(struct mo_display *display);
bool mo_answers(struct mo_display *display);
void mo_receiver_heed_flow_control(struct mo_display *display);
int mo_receiver_wait_for_room(struct mo_display *display);

#endif /* _MATRIX_ORBITAL_QUERY_H */
