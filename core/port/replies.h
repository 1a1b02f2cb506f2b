/* SPDX-License-Identifier: GPL-2.0 */
/* Sorts the bytes from a serial display into replies, keys and flow control. */
#ifndef _MATRIX_ORBITAL_REPLIES_H
#define _MATRIX_ORBITAL_REPLIES_H

#include <linux/matrix_orbital.h>
#include <linux/types.h>

/* A key's scan code is its code less 'A', modulo 128. The factory's codes are 'A' to 'Y'. */
#define MO_KEYS			128
#define MO_LETTER_KEYS		25
#define MO_KEY_BUFFER		10
/* In the reply to a poll */
#define MO_MORE_KEYS		0x80

enum mo_input {
	MO_INPUT_NOISE,
	MO_INPUT_REPLY,
	MO_INPUT_ALMOST_FULL,
	MO_INPUT_ALMOST_EMPTY,
	MO_INPUT_KEY_DOWN,
	MO_INPUT_KEY_UP,
	/* A key whose code is no letter, so that its release cannot be told from a press. */
	MO_INPUT_KEY_TAP,
};

/**
 * struct mo_replies - the reply that is awaited
 * @expected: its length, or 0 outside a query
 * @received: bytes since the query, up to one more than @expected
 * @data: the first of them
 * @tap_release: the code that the release of the last MO_INPUT_KEY_TAP may have, or 0
 */
struct mo_replies {
	u8 expected;
	u8 received;
	u8 data[MOLCD_DATA_SIZE];
	u8 tap_release;
};

void mo_replies_expect(struct mo_replies *replies, unsigned int length);
enum mo_input mo_replies_feed(struct mo_replies *replies, u8 byte, unsigned int *key);
enum mo_input mo_replies_key(u8 byte, unsigned int *key);

#endif /* _MATRIX_ORBITAL_REPLIES_H */
