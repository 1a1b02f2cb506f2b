// SPDX-License-Identifier: GPL-2.0
/* libFuzzer target: the receive line. The input is runs of: length awaited, count, bytes. */
#include "port/replies.h"

static void check_unasked(struct mo_replies *replies, u8 byte)
{
	unsigned int key, letter = byte & 0x7f;
	u8 release = replies->tap_release;
	enum mo_input input = mo_replies_feed(replies, byte, &key);

	if (byte >= 0xfe)
		assert(input == (byte == 0xfe ? MO_INPUT_ALMOST_FULL : MO_INPUT_ALMOST_EMPTY));
	else if (!letter || letter == release)
		assert(input == MO_INPUT_NOISE);
	else if (letter >= 'A' && letter <= 'Y')
		assert(input == MO_INPUT_KEY_DOWN && 'A' + key == letter);
	else if (letter >= 'a' && letter <= 'y')
		assert(input == MO_INPUT_KEY_UP && 'a' + key == letter);
	else
		assert(input == MO_INPUT_KEY_TAP && ('A' + key) % MO_KEYS == letter);
}

static void check_reply(struct mo_replies *replies, const u8 *bytes, size_t count)
{
	unsigned int key;

	for (size_t i = 0; i < count; i++) {
		assert(mo_replies_feed(replies, bytes[i], &key) == MO_INPUT_REPLY);
		/* It may be the reply to a poll. */
		assert(mo_replies_key(bytes[i], &key) == MO_INPUT_NOISE || key < MO_KEYS);
	}
	assert((replies->received == replies->expected) == (count == replies->expected));
	assert(!memcmp(replies->data, bytes, min_t(size_t, count, replies->expected)));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct mo_replies replies = { };
	size_t count;

	for (; size >= 2; data += 2 + count, size -= 2 + count) {
		/* Enough to overflow a counter of one byte. */
		count = min(data[1] + (size_t)data[1] / 4, size - 2);
		mo_replies_expect(&replies, data[0]);
		if (data[0])
			check_reply(&replies, data + 2, count);
		for (size_t i = 0; !data[0] && i < count; i++)
			check_unasked(&replies, data[2 + i]);
	}
	return 0;
}
