// SPDX-License-Identifier: GPL-2.0
/* Turns what a display says of its keys into presses, repeats and releases. */

#include <linux/bitops.h>
#include <linux/rcupdate.h>

#include "keypad.h"

/* A display sends a held key again after a second, and then five times a second. */
#define MO_ASK_FOR_RESENDS_MS	900
#define MO_FIRST_RESEND_MS	1300
#define MO_NEXT_RESEND_MS	500

static void mo_keypad_event(struct mo_keypad *keypad, unsigned int key, bool down)
{
	input_event(keypad->input, EV_MSC, MSC_SCAN, key);
	input_report_key(keypad->input, keypad->keymap[key], down);
	input_sync(keypad->input);
}

/* Returns whether the press or repeat is for the input device. */
static bool mo_keypad_route(struct mo_keypad *keypad, unsigned int key, u8 flags)
{
	struct molcd_key event = { keypad->keymap[key], key, flags };
	enum mo_route route = mo_route_key(&keypad->display->control, event);

	if (route == MO_TO_OVERLAY)
		wake_up_interruptible(&keypad->display->wait);
	return route == MO_TO_READERS;
}

/* Takes a press that no release will follow. */
void mo_keypad_tap(struct mo_keypad *keypad, unsigned int key)
{
	if (!mo_keypad_route(keypad, key, 0))
		return;
	mo_keypad_event(keypad, key, true);
	mo_keypad_event(keypad, key, false);
}

static void mo_keypad_lift(struct mo_keypad *keypad, unsigned int key)
{
	__clear_bit(key, &keypad->down);
	if (__test_and_clear_bit(key, &keypad->reported))
		mo_keypad_event(keypad, key, false);
}

/* @ms is how long the new state may last. */
static void mo_keypad_enter(struct mo_keypad *keypad, enum mo_key_state state, unsigned int ms)
{
	struct mo_loop *loop = keypad->display->loop;
	bool resend = state == MO_KEY_IN_DOUBT;

	if (resend != mo_loop_option(loop, MO_RESEND_KEYS))
		mo_loop_set_option(loop, MO_RESEND_KEYS, resend);
	keypad->state = state;
	keypad->state_ends = jiffies + msecs_to_jiffies(ms);
	cancel_delayed_work(&keypad->work);
	if (state != MO_KEY_IS_UP)
		schedule_delayed_work(&keypad->work, msecs_to_jiffies(ms));
}

/* A release has not come. The display may have lost its power, and with it all that it was told. */
static void mo_keypad_recover(struct mo_keypad *keypad)
{
	while (keypad->down)
		mo_keypad_lift(keypad, __ffs(keypad->down));
	mo_keypad_enter(keypad, MO_KEY_IS_UP, 0);
	/* A refresh that is under way would absorb this one, so the key mode is asked for too. */
	mo_loop_set_option(keypad->display->loop, MO_RESEND_KEYS, false);
	mo_loop_restore(keypad->display->loop, MO_RESTORE_REFRESH, false);
}

/*
 * A key that is held and a key whose release was lost look the same, so the
 * driver repeats none by itself. It has the display send held keys again, and
 * takes its silence for a release.
 */
void mo_keypad_silence_work(struct work_struct *work)
{
	struct mo_keypad *keypad = container_of(work, struct mo_keypad, work.work);

	spin_lock_irq(&keypad->lock);
	if (time_before(jiffies, keypad->state_ends))
		goto unlock;

	if (keypad->state == MO_KEY_IS_DOWN)
		mo_keypad_enter(keypad, MO_KEY_IN_DOUBT, MO_FIRST_RESEND_MS);
	else if (keypad->state == MO_KEY_IN_DOUBT)
		mo_keypad_recover(keypad);
unlock:
	spin_unlock_irq(&keypad->lock);
}

/* EVIOCSREP can make repeats rarer than the display's, or turn them off with a 0. */
static void mo_keypad_repeat(struct mo_keypad *keypad)
{
	struct input_dev *input = keypad->input;

	mo_keypad_enter(keypad, MO_KEY_IN_DOUBT, MO_NEXT_RESEND_MS);
	if (!input->rep[REP_DELAY] || !input->rep[REP_PERIOD] ||
	    time_before(jiffies, keypad->repeat_at))
		return;

	keypad->repeat_at = jiffies + msecs_to_jiffies(input->rep[REP_PERIOD]);
	if (!mo_keypad_route(keypad, keypad->key, MOLCD_KEY_REPEAT))
		return;
	input_event(input, EV_KEY, keypad->keymap[keypad->key], 2);
	input_sync(input);
}

static void mo_keypad_watch(struct mo_keypad *keypad, unsigned int key)
{
	keypad->key = key;
	keypad->repeat_at = jiffies + msecs_to_jiffies(keypad->input->rep[REP_DELAY]);
	mo_keypad_enter(keypad, MO_KEY_IS_DOWN, MO_ASK_FOR_RESENDS_MS);
}

static void mo_keypad_press(struct mo_keypad *keypad, unsigned int key)
{
	if (keypad->state == MO_KEY_IN_DOUBT && key == keypad->key) {
		mo_keypad_repeat(keypad);
		return;
	}

	if (keypad->state == MO_KEY_IN_DOUBT || test_bit(key, &keypad->down))
		mo_keypad_recover(keypad);
	__set_bit(key, &keypad->down);
	if (mo_keypad_route(keypad, key, 0)) {
		__set_bit(key, &keypad->reported);
		mo_keypad_event(keypad, key, true);
	}
	mo_keypad_watch(keypad, key);
}

static void mo_keypad_release(struct mo_keypad *keypad, unsigned int key)
{
	mo_keypad_lift(keypad, key);
	if (key != keypad->key)
		return;

	if (keypad->down)
		mo_keypad_watch(keypad, __ffs(keypad->down));
	else
		mo_keypad_enter(keypad, MO_KEY_IS_UP, 0);
}

/* Takes a key that a serial display has sent. */
void mo_keypad_report(struct mo_display *display, unsigned int key, enum mo_input kind)
{
	struct mo_keypad *keypad = rcu_dereference(display->keypad);
	unsigned long flags;

	if (!keypad)
		return;

	spin_lock_irqsave(&keypad->lock, flags);
	if (kind == MO_INPUT_KEY_DOWN)
		mo_keypad_press(keypad, key);
	else if (kind == MO_INPUT_KEY_UP)
		mo_keypad_release(keypad, key);
	else if (kind == MO_INPUT_KEY_TAP)
		mo_keypad_tap(keypad, key);
	spin_unlock_irqrestore(&keypad->lock, flags);
}
