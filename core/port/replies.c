// SPDX-License-Identifier: GPL-2.0
/* Sorts the bytes from a serial display into replies, keys and flow control. */

#include <linux/kernel.h>

#include "replies.h"

#define MO_ALMOST_FULL		0xfe
#define MO_ALMOST_EMPTY		0xff

/* A @length of 0 ends the query. */
void mo_replies_expect(struct mo_replies *replies, unsigned int length)
{
	replies->expected = min_t(unsigned int, length, sizeof(replies->data));
	replies->received = 0;
}

enum mo_input mo_replies_key(u8 byte, unsigned int *key)
{
	u8 letter = byte & ~MO_MORE_KEYS;
	bool up = letter >= 'a';

	*key = letter - (up ? 'a' : 'A');
	if (*key >= MO_KEYS)
		return MO_INPUT_NOISE;
	return up ? MO_INPUT_KEY_UP : MO_INPUT_KEY_DOWN;
}

/* Replies have no framing: during a query every byte counts, and one too many spoils it. */
enum mo_input mo_replies_feed(struct mo_replies *replies, u8 byte, unsigned int *key)
{
	if (replies->expected) {
		if (replies->received < replies->expected)
			replies->data[replies->received] = byte;
		if (replies->received <= replies->expected)
			replies->received++;
		return MO_INPUT_REPLY;
	}

	if (byte == MO_ALMOST_FULL)
		return MO_INPUT_ALMOST_FULL;
	if (byte == MO_ALMOST_EMPTY)
		return MO_INPUT_ALMOST_EMPTY;
	/* The keys that were buffered during a query come as replies to polls, after it. */
	return mo_replies_key(byte, key);
}
