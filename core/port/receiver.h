/* SPDX-License-Identifier: GPL-2.0 */
/* Collects what a serial display sends unasked or in reply. */
#ifndef _MATRIX_ORBITAL_RECEIVER_H
#define _MATRIX_ORBITAL_RECEIVER_H

#include <linux/spinlock.h>
#include <linux/wait.h>

#include "replies.h"

/* How long a display may take to begin its reply. */
#define MO_REPLY_MS		200

/**
 * struct mo_receiver - the receiving half of a port
 * @lock: protects the other members; taken in any context
 * @wait: woken when one of them changes
 * @replies: the reply that is awaited
 * @flow_control: the display has been told to say when its buffer fills
 * @almost_full: it has said so, and has not yet asked for more
 * @overdue: the number of replies that were given up on, but may yet come
 * @overdue_until: the time in jiffies after which they will not come
 * @closed: the display is being removed, so no reply is worth waiting for
 */
struct mo_receiver {
	/* See above. */
	spinlock_t lock;
	wait_queue_head_t wait;
	struct mo_replies replies;
	bool flow_control;
	bool almost_full;
	unsigned int overdue;
	unsigned long overdue_until;
	bool closed;
};

/* The receiver does its own locking. Only mo_receiver_feed() may run in atomic context. */
void mo_receiver_init(struct mo_receiver *receiver);
void mo_receiver_close(struct mo_receiver *receiver);
enum mo_input mo_receiver_feed(struct mo_receiver *receiver, u8 byte, unsigned int *key);

void mo_receiver_obey_flow_control(struct mo_receiver *receiver);
int mo_receiver_wait_for_room(struct mo_receiver *receiver);

void mo_receiver_expect_reply(struct mo_receiver *receiver, unsigned int length);
int mo_receiver_wait_for_reply(struct mo_receiver *receiver, unsigned int timeout_ms);
unsigned int mo_receiver_take_reply(struct mo_receiver *receiver, u8 *reply, bool was_asked);
unsigned int mo_receiver_overdue_replies(struct mo_receiver *receiver);

#endif /* _MATRIX_ORBITAL_RECEIVER_H */
