/* SPDX-License-Identifier: GPL-2.0 */
/* The port's state, which only its own files may touch. */
#ifndef _MATRIX_ORBITAL_PORT_PRIVATE_H
#define _MATRIX_ORBITAL_PORT_PRIVATE_H

#include <linux/spinlock.h>
#include <linux/wait.h>

#include "port.h"

/* How long a display may take to begin its reply. */
#define MO_REPLY_MS		200

/**
 * struct mo_outgoing - the last packet, and how far it has got
 * @packet: its bytes
 * @sent: how many the bus has taken; the rest go before any other packet
 * @slow_bytes: each of this many bytes at its end is saved as it arrives
 * @saved_bytes: this many bytes are saved once all of it has arrived
 * @saves: this many of its commands write non-volatile memory
 */
struct mo_outgoing {
	struct mo_packet packet;
	u16 sent;
	u16 slow_bytes;
	u16 saved_bytes;
	u16 saves;
};

/**
 * struct mo_repair - for an I2C display whose NAK means that it lost the byte before
 * @recent: the last bytes that it acknowledged, the newest lowest; 0 after a NAK
 * @filler_left: bytes of filler that must go out before the packet starts again
 * @attempts: the repairs since the glass was last right; each slows the bus down
 * @damage: what the loop has yet to hear of
 */
struct mo_repair {
	u32 recent;
	u8 filler_left;
	u8 attempts;
	struct mo_damage damage;
};

/**
 * struct mo_receiver - collects what a serial display sends unasked or in reply
 * @wait: woken when a member changes
 * @overdue_until: the time in jiffies after which the @overdue replies will not come
 * @lock: protects the other members; taken in any context
 * @replies: the reply that is awaited
 * @overdue: the number of replies that were given up on, but may yet come
 * @flow_control: the display has been told to say when its buffer fills
 * @almost_full: it has said so, and has not yet asked for more
 * @closed: the display is being removed, so no reply is worth waiting for
 */
struct mo_receiver {
	wait_queue_head_t wait;
	unsigned long overdue_until;
	spinlock_t lock; /* between mo_port_receive() and whoever sends */
	struct mo_replies replies;
	u8 overdue;
	bool flow_control;
	bool almost_full;
	bool closed;
};

/**
 * struct mo_port - the way to one display
 * @bus: the transport
 * @identity: what the display is; the loop's
 * @receiver: has a lock of its own
 * @status: for the loop
 * @idle_at: when the display will have acted on all bytes that the bus has taken
 * @awake_at: when the display will have finished powering up
 * @out: the last packet
 * @repair: of a lost byte
 * @unkillable: a fatal signal ends no wait
 * @unread: how many bytes may be waiting in an I2C display's reply buffer
 */
struct mo_port {
	struct mo_bus *bus;
	const struct mo_identity *identity;
	struct mo_receiver receiver;
	struct mo_port_status status;
	ktime_t idle_at;
	ktime_t awake_at;
	struct mo_outgoing out;
	struct mo_repair repair;
	bool unkillable;
	u8 unread;
};

/**
 * struct mo_retry - the tries of one transfer; starts with only @last_try set
 * @last_try: its time
 * @waited_us: how long they have gone on
 * @tries: their number
 */
struct mo_retry {
	ktime_t last_try;
	s64 waited_us;
	unsigned int tries;
};

/* port.c */
int mo_port_fail(struct mo_port *port);

/* pace.c */
u64 mo_port_byte_ns(const struct mo_port *port);
int mo_port_sleep(const struct mo_port *port, ktime_t until);
int mo_port_wait_to_retry(struct mo_port *port, struct mo_retry *retry, unsigned int limit_ms);

/* packet.c */
void mo_port_load_packet(struct mo_port *port, const struct mo_packet *packet);

/* repair.c */
void mo_repair_note_taken(struct mo_port *port, u8 byte);
bool mo_repair_begin(struct mo_port *port);

/* receiver.c */
int mo_receiver_wait_for_room(struct mo_receiver *receiver);
void mo_receiver_expect_reply(struct mo_receiver *receiver, unsigned int length);
int mo_receiver_wait_for_reply(struct mo_receiver *receiver, unsigned int timeout_ms);
unsigned int mo_receiver_take_reply(struct mo_receiver *receiver, u8 *reply, bool was_asked);

#endif /* _MATRIX_ORBITAL_PORT_PRIVATE_H */
