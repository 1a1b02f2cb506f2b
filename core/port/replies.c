// SPDX-License-Identifier: GPL-2.0
/* Sorts the bytes from a serial display into replies, keys and flow control. */

#include <linux/kernel.h>

#include "replies.h"

#define MO_ALMOST_FULL		0xfe
#define MO_ALMOST_EMPTY		0xff
#define MO_RELEASE_OFFSET	0x20

/* A @length of 0 ends the query. */
void mo_replies_expect(struct mo_replies *replies, unsigned int length)
{
	replies->expected = min_t(unsigned int, length, sizeof(replies->data));
	replies->received = 0;
}

/* @byte has come unasked, or in reply to a poll. Sets @key to the scan code. */
enum mo_input mo_replies_key(u8 byte, unsigned int *key)
{
	u8 code = byte & ~MO_MORE_KEYS;
	bool released = code >= 'a' && code < 'a' + MO_LETTER_KEYS;

	/* These mean "no key", and are also what an idle I2C bus reads as. */
	if (!code || byte == U8_MAX)
		return MO_INPUT_NOISE;

	*key = (code - (released ? 'a' : 'A')) & (MO_KEYS - 1);
	if (*key >= MO_LETTER_KEYS)
		return MO_INPUT_KEY_TAP;
	return released ? MO_INPUT_KEY_UP : MO_INPUT_KEY_DOWN;
}

/* The release of a digit looks like the press of a letter, so it is dropped. */
static enum mo_input mo_unasked_key(struct mo_replies *replies, u8 byte, unsigned int *key)
{
	enum mo_input input = mo_replies_key(byte, key);
	u8 code = byte & ~MO_MORE_KEYS;
	bool is_release = code == replies->tap_release;

	if (input == MO_INPUT_NOISE)
		return input;
	replies->tap_release = 0;
	if (is_release)
		return MO_INPUT_NOISE;
	if (input == MO_INPUT_KEY_TAP)
		replies->tap_release = (code + MO_RELEASE_OFFSET) & ~MO_MORE_KEYS;
	return input;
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
	return mo_unasked_key(replies, byte, key);
}
