// SPDX-License-Identifier: GPL-2.0
/* Collects what a serial display sends unasked or in reply. */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "private.h"

#define MO_OVERDUE_MS		3000
#define MO_MAX_OVERDUE		(MO_OVERDUE_MS / MO_REPLY_MS)
/* A full buffer drains in this time. Noise must not stop the display for longer. */
#define MO_PAUSE_MS		1000

/**
 * mo_port_close() - end the wait for a reply, and every later one, with -ENODEV
 * @port: the port
 *
 * Context: any, also during another call.
 */
void mo_port_close(struct mo_port *port)
{
	WRITE_ONCE(port->receiver.closed, true);
	wake_up(&port->receiver.wait);
}

static unsigned int mo_overdue(struct mo_receiver *receiver)
{
	lockdep_assert_held(&receiver->lock);

	if (time_after(jiffies, receiver->overdue_until))
		receiver->overdue = 0;
	return receiver->overdue;
}

/**
 * mo_port_receive() - take a byte that a serial display has sent
 * @port: the port
 * @byte: the byte
 * @key: set to the scan code, if the byte is a key's
 *
 * Context: any, also during another call.
 * Return: what the byte is.
 */
enum mo_input mo_port_receive(struct mo_port *port, u8 byte, unsigned int *key)
{
	struct mo_receiver *receiver = &port->receiver;
	enum mo_input input;
	unsigned long flags;

	spin_lock_irqsave(&receiver->lock, flags);
	input = mo_replies_feed(&receiver->replies, byte, key);
	if (input == MO_INPUT_ALMOST_FULL || input == MO_INPUT_ALMOST_EMPTY) {
		receiver->almost_full = receiver->flow_control && input == MO_INPUT_ALMOST_FULL;
	} else if (input != MO_INPUT_REPLY && byte && mo_overdue(receiver)) {
		/*
		 * This may be a late reply, and it is better to lose a key than to make
		 * one up. A zero is only the answer to one of our own polls.
		 */
		receiver->overdue--;
		input = MO_INPUT_NOISE;
	}
	spin_unlock_irqrestore(&receiver->lock, flags);

	wake_up(&receiver->wait);
	return input;
}

/* Waits while the display says that its buffer is almost full. */
int mo_receiver_wait_for_room(struct mo_receiver *receiver)
{
	long left = wait_event_killable_timeout(receiver->wait, !READ_ONCE(receiver->almost_full),
						msecs_to_jiffies(MO_PAUSE_MS));

	if (!left)
		WRITE_ONCE(receiver->almost_full, false);
	return left < 0 ? -EINTR : 0;
}

/* Until mo_receiver_take_reply(), every byte that comes counts as part of the reply. */
void mo_receiver_expect_reply(struct mo_receiver *receiver, unsigned int length)
{
	spin_lock_irq(&receiver->lock);
	mo_replies_expect(&receiver->replies, length);
	spin_unlock_irq(&receiver->lock);
}

static bool mo_wait_is_over(struct mo_receiver *receiver)
{
	return READ_ONCE(receiver->replies.received) >= receiver->replies.expected ||
	       READ_ONCE(receiver->closed);
}

/* Returns the number of bytes that have come by the end of the wait, or -EINTR. */
int mo_receiver_wait_for_reply(struct mo_receiver *receiver, unsigned int timeout_ms)
{
	long left = wait_event_killable_timeout(receiver->wait, mo_wait_is_over(receiver),
						msecs_to_jiffies(timeout_ms));

	return left < 0 ? -EINTR : READ_ONCE(receiver->replies.received);
}

/*
 * Copies the reply and returns the number of bytes that came. If none did,
 * although the display @was_asked, the reply counts as overdue.
 */
unsigned int mo_receiver_take_reply(struct mo_receiver *receiver, u8 *reply, bool was_asked)
{
	struct mo_replies *replies = &receiver->replies;
	unsigned int received;

	spin_lock_irq(&receiver->lock);
	received = replies->received;
	if (!received && was_asked) {
		receiver->overdue = min_t(unsigned int, mo_overdue(receiver) + 1, MO_MAX_OVERDUE);
		receiver->overdue_until = jiffies + msecs_to_jiffies(MO_OVERDUE_MS);
	}
	memcpy(reply, replies->data, replies->expected);
	mo_replies_expect(replies, 0);
	spin_unlock_irq(&receiver->lock);
	return received;
}

/**
 * mo_port_overdue_replies() - count the replies that were given up on, but may yet come
 * @port: the port
 *
 * Return: their number.
 */
unsigned int mo_port_overdue_replies(struct mo_port *port)
{
	struct mo_receiver *receiver = &port->receiver;
	unsigned int overdue;

	spin_lock_irq(&receiver->lock);
	overdue = mo_overdue(receiver);
	spin_unlock_irq(&receiver->lock);
	return overdue;
}
