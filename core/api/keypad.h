/* SPDX-License-Identifier: GPL-2.0 */
/* What the keypad's two files share: keypad.c has the device, and key_events.c its events. */
#ifndef _MATRIX_ORBITAL_KEYPAD_H
#define _MATRIX_ORBITAL_KEYPAD_H

#include <linux/input.h>

#include "display.h"

enum mo_key_state {
	MO_KEY_IS_UP,
	/* Its release may come at any moment. */
	MO_KEY_IS_DOWN,
	/* None has come, and the display has been told to send held keys again instead. */
	MO_KEY_IN_DOUBT,
};

/**
 * struct mo_keypad - the keys of one display
 * @display: the display
 * @input: the input device
 * @lock: protects the next six members
 * @down: a bit for each scan code whose key is held
 * @reported: likewise, if its press went to @input
 * @key: the scan code of the key that was pressed last
 * @state: what is known of that key
 * @state_ends: the time in jiffies at which @work moves on from @state
 * @repeat_at: the time in jiffies before which the key gives no repeat
 * @work: on a serial bus, runs when the display has said nothing of the key for too
 *	long. On I2C, it polls for keys that matter while @input has no reader.
 * @polling: on I2C, @work has been running without a break
 * @keymap: the key code for each scan code
 * @phys: the input device's place
 */
struct mo_keypad {
	struct mo_display *display;
	struct input_dev *input;
	spinlock_t lock; /* between received bytes and @work */
	unsigned long down;
	unsigned long reported;
	unsigned int key;
	enum mo_key_state state;
	unsigned long state_ends;
	unsigned long repeat_at;
	struct delayed_work work;
	bool polling;
	unsigned short keymap[MO_KEYS];
	char phys[sizeof_field(struct mo_display, name) + sizeof("/input0")];
};

/* key_events.c */
void mo_keypad_tap(struct mo_keypad *keypad, unsigned int key);
void mo_keypad_silence_work(struct work_struct *work);

#endif /* _MATRIX_ORBITAL_KEYPAD_H */
