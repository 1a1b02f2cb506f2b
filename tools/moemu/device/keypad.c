// SPDX-License-Identifier: GPL-2.0
/* The keypad: codes are sent as keys move, or kept until the host polls. */
#include "firmware.h"

#define RELEASED	0x20
#define MORE_KEYS	0x80
#define REPEAT_DELAY	MOEMU_SECOND
#define REPEAT_PERIOD	(200 * MOEMU_MS)

static void report(struct moemu *dev, uint8_t code)
{
	if (dev->setting[MOEMU_KEY_AUTO])
		moemu_reply(dev, &code, 1);
	else if (dev->key_ring.len < MOEMU_KEYS_SIZE)
		dev->keys[ring_push(&dev->key_ring, MOEMU_KEYS_SIZE)] = code;
	dev->generation++;
}

static bool repeats(const struct moemu *dev)
{
	return dev->setting[MOEMU_KEY_REPEAT] && dev->setting[MOEMU_KEY_AUTO] && !dev->on_i2c;
}

void moemu_repeat_key(struct moemu *dev)
{
	dev->key_repeats = repeats(dev) ? dev->now + REPEAT_PERIOD : MOEMU_NEVER;
	if (repeats(dev))
		report(dev, dev->held_key);
}

const char *moemu_key(struct moemu *dev, uint8_t code, bool down)
{
	bool any_code = dev->sw[MOEMU_KEY_CODES] && has(dev, F_KEYPAD);

	if (!code || !(any_code || strchr(dev->model->keys, code)))
		return "this model has no such key";

	if (down) {
		dev->held_key = code;
		dev->key_is_held = true;
		dev->key_repeats = dev->now + REPEAT_DELAY;
		report(dev, code);
		return NULL;
	}
	if (code == dev->held_key) {
		dev->key_repeats = MOEMU_NEVER;
		dev->key_is_held = false;
	}
	if (dev->setting[MOEMU_KEY_RELEASE])
		report(dev, code + RELEASED);
	return NULL;
}

static void answer_poll(struct moemu *dev)
{
	uint8_t code = 0;

	if (dev->key_ring.len)
		code = dev->keys[ring_pop(&dev->key_ring, MOEMU_KEYS_SIZE)];
	if (dev->key_ring.len)
		code |= MORE_KEYS;
	moemu_reply(dev, &code, 1);
}

static uint64_t next_repeat_of_held_key(const struct moemu *dev)
{
	uint32_t reading = dev->sw[MOEMU_HELD_KEY];

	if (reading == HELD_GOES_ON)
		return dev->key_repeats == MOEMU_NEVER ? dev->now : dev->key_repeats;
	return reading == HELD_STARTS_AGAIN ? dev->now + REPEAT_DELAY : MOEMU_NEVER;
}

static void set_repeat(struct moemu *dev, bool repeat, bool release)
{
	if (repeat && !dev->setting[MOEMU_KEY_REPEAT] && dev->key_is_held)
		dev->key_repeats = next_repeat_of_held_key(dev);
	moemu_change(dev, MOEMU_KEY_REPEAT, repeat);
	moemu_change(dev, MOEMU_KEY_RELEASE, release);
}

void moemu_keypad(struct moemu *dev, const uint8_t *arg)
{
	switch (opcode(dev)) {
	case 0x26:
		answer_poll(dev);
		break;
	case 0x41:
		if (dev->on_i2c)
			moemu_bad_argument(dev, "not available over I2C");
		else
			moemu_change(dev, MOEMU_KEY_AUTO, 1);
		break;
	case 0x4f:
		moemu_change(dev, MOEMU_KEY_AUTO, 0);
		break;
	case 0x45:
		dev->key_ring.len = 0;
		break;
	case 0x55:
		moemu_change(dev, MOEMU_DEBOUNCE, arg[0]);
		break;
	case 0x60:
		set_repeat(dev, false, false);
		break;
	case 0x7e:
		if (moemu_in_range(dev, "mode", arg[0], 0, 1))
			set_repeat(dev, !arg[0], arg[0]);
		break;
	}
}
