// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "display.h"

#define MO_KEYPAD_COLS		5
#define MO_POLL_MS		50
#define MO_DEBOUNCE_STEP_US	6554
#define MO_REPEAT_DELAY_MS	500
#define MO_REPEAT_PERIOD_MS	100
/* A display sends a held key again after a second, and then five times a second. */
#define MO_ASK_FOR_RESENDS_MS	900
#define MO_FIRST_RESEND_MS	1300
#define MO_NEXT_RESEND_MS	500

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
 * @lock: protects the next four members
 * @key: the scan code of the key that was pressed last
 * @state: what is known of that key
 * @state_ends: the time in jiffies at which @work moves on from @state
 * @repeat_at: the time in jiffies before which the key gives no repeat
 * @work: runs when the display has said nothing of the key for too long
 * @keymap: the key code for each scan code
 * @phys: the input device's place
 */
struct mo_keypad {
	struct mo_display *display;
	struct input_dev *input;
	spinlock_t lock; /* between received bytes and @work */
	unsigned int key;
	enum mo_key_state state;
	unsigned long state_ends;
	unsigned long repeat_at;
	struct delayed_work work;
	unsigned short keymap[MO_KEYS];
	char phys[sizeof_field(struct mo_display, name) + sizeof("/input0")];
};

static const unsigned short mo_arrow_keymap[MO_LETTER_KEYS] = {
	['A' - 'A'] = KEY_MENU,
	['B' - 'A'] = KEY_UP,
	['C' - 'A'] = KEY_RIGHT,
	['D' - 'A'] = KEY_LEFT,
	['E' - 'A'] = KEY_ENTER,
	['G' - 'A'] = KEY_ESC,
	['H' - 'A'] = KEY_DOWN,
};

static void mo_keypad_event(struct input_dev *input, unsigned int key, bool down)
{
	const unsigned short *keymap = input->keycode;

	input_event(input, EV_MSC, MSC_SCAN, key);
	input_report_key(input, keymap[key], down);
	input_sync(input);
}

static void mo_keypad_tap(struct input_dev *input, unsigned int key)
{
	mo_keypad_event(input, key, true);
	mo_keypad_event(input, key, false);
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

/* Returns the scan code of a key that is down, or -1. */
static int mo_keypad_find_down(struct mo_keypad *keypad)
{
	int key;

	for (key = 0; key < MO_LETTER_KEYS; key++)
		if (test_bit(keypad->keymap[key], keypad->input->key))
			return key;
	return -1;
}

/* A release has not come. The display may have lost its power, and with it all that it was told. */
static void mo_keypad_recover(struct mo_keypad *keypad)
{
	unsigned int key;

	for (key = 0; key < MO_LETTER_KEYS; key++)
		if (test_bit(keypad->keymap[key], keypad->input->key))
			mo_keypad_event(keypad->input, key, false);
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
static void mo_keypad_work(struct work_struct *work)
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

	if (keypad->state == MO_KEY_IN_DOUBT || test_bit(keypad->keymap[key], keypad->input->key))
		mo_keypad_recover(keypad);
	mo_keypad_event(keypad->input, key, true);
	mo_keypad_watch(keypad, key);
}

static void mo_keypad_release(struct mo_keypad *keypad, unsigned int key)
{
	int other;

	mo_keypad_event(keypad->input, key, false);
	if (key != keypad->key)
		return;

	other = mo_keypad_find_down(keypad);
	if (other >= 0)
		mo_keypad_watch(keypad, other);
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
		mo_keypad_tap(keypad->input, key);
	spin_unlock_irqrestore(&keypad->lock, flags);
}

/* A poll gives presses only, so each is followed by its release. */
static void mo_keypad_poll(struct input_dev *input)
{
	struct mo_display *display = input_get_drvdata(input);
	unsigned int polls, key;

	for (polls = 0; polls < MO_KEY_BUFFER; polls++) {
		int reply = mo_keys_poll(&display->control);
		enum mo_input kind;

		if (reply < 0)
			return;
		kind = mo_replies_key(reply, &key);
		if (kind == MO_INPUT_NOISE)
			return;
		if (kind != MO_INPUT_KEY_UP)
			mo_keypad_tap(input, key);
		if (!(reply & MO_MORE_KEYS))
			return;
	}
}

static int mo_keypad_open(struct input_dev *input)
{
	struct mo_display *display = input_get_drvdata(input);

	mo_keys_start(&display->control);
	return 0;
}

/* matrix_keypad_build_keymap() needs rows that are a power of two long, and these have five. */
static int mo_keypad_read_keymap(struct mo_keypad *keypad, struct device *dev)
{
	int count = device_property_count_u32(dev, "linux,keymap");
	u32 entries[MO_LETTER_KEYS];

	if (count <= 0)
		return 0;
	if (count > MO_LETTER_KEYS ||
	    device_property_read_u32_array(dev, "linux,keymap", entries, count))
		return dev_err_probe(dev, -EINVAL, "linux,keymap has more than %d keys\n",
				     MO_LETTER_KEYS);

	memset(keypad->keymap, 0, sizeof(keypad->keymap));
	while (count--) {
		u32 entry = entries[count];
		unsigned int key = KEY_ROW(entry) * MO_KEYPAD_COLS + KEY_COL(entry);

		if (KEY_COL(entry) >= MO_KEYPAD_COLS || key >= MO_LETTER_KEYS ||
		    KEY_VAL(entry) > KEY_MAX)
			return dev_err_probe(dev, -EINVAL, "bad linux,keymap entry %#x\n", entry);
		keypad->keymap[key] = KEY_VAL(entry);
	}
	return 0;
}

static u8 mo_debounce_steps(unsigned int ms)
{
	return min_t(u64, DIV_ROUND_CLOSEST_ULL(ms * 1000ULL, MO_DEBOUNCE_STEP_US), U8_MAX);
}

static int mo_keypad_configure(struct mo_display *display, struct mo_keypad *keypad)
{
	struct device *dev = display->bus->dev;
	u32 poll_ms = MO_POLL_MS, debounce_ms;
	int err;

	if (display->bus_type == MOLCD_BUS_TTY)
		return 0;

	if (!device_property_read_u32(dev, "debounce-delay-ms", &debounce_ms))
		mo_loop_set_option(display->loop, MO_DEBOUNCE, mo_debounce_steps(debounce_ms));

	if (display->bus_type == MOLCD_BUS_I2C) {
		err = input_setup_polling(keypad->input, mo_keypad_poll);
		if (err)
			return err;
		device_property_read_u32(dev, "poll-interval", &poll_ms);
		input_set_poll_interval(keypad->input, poll_ms);
	}
	return mo_keypad_read_keymap(keypad, dev);
}

static int mo_keypad_register(struct mo_display *display, struct mo_keypad *keypad)
{
	bool arrows = mo_display_model(display)->traits & MO_ARROW_KEYS;
	struct input_dev *input = keypad->input;
	unsigned int key;
	int err;

	/* The matrix does not give letters, which the console would take as typing. */
	for (key = 0; key < MO_LETTER_KEYS; key++)
		keypad->keymap[key] = arrows ? mo_arrow_keymap[key] : KEY_MACRO1 + key;
	snprintf(keypad->phys, sizeof(keypad->phys), "%s/input0", display->name);
	input->name = "Matrix Orbital keypad";
	input->phys = keypad->phys;
	input->id.bustype = display->bus_type == MOLCD_BUS_I2C ? BUS_I2C : BUS_RS232;
	input->open = mo_keypad_open;
	input->dev.parent = display->dev;
	input->keycode = keypad->keymap;
	input->keycodesize = sizeof(keypad->keymap[0]);
	input->keycodemax = MO_KEYS;
	input_set_drvdata(input, display);

	err = mo_keypad_configure(display, keypad);
	if (err)
		return err;

	/* With these two set, the input core leaves the repeating to mo_keypad_repeat(). */
	input->rep[REP_DELAY] = MO_REPEAT_DELAY_MS;
	input->rep[REP_PERIOD] = MO_REPEAT_PERIOD_MS;
	__set_bit(EV_REP, input->evbit);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	for (key = 0; key < MO_LETTER_KEYS; key++)
		input_set_capability(input, EV_KEY, keypad->keymap[key]);
	return input_register_device(input);
}

int mo_keypad_add(struct mo_display *display)
{
	struct mo_keypad *keypad;
	int err;

	lockdep_assert_held(&display->model_lock);

	if (!mo_model_has(mo_display_model(display), MO_CMD_POLL_KEY))
		return 0;
	keypad = kzalloc(sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	keypad->display = display;
	spin_lock_init(&keypad->lock);
	INIT_DELAYED_WORK(&keypad->work, mo_keypad_work);
	keypad->input = input_allocate_device();
	err = keypad->input ? mo_keypad_register(display, keypad) : -ENOMEM;
	if (err) {
		input_free_device(keypad->input);
		kfree(keypad);
		return err;
	}
	rcu_assign_pointer(display->keypad, keypad);
	return 0;
}

void mo_keypad_remove(struct mo_display *display)
{
	struct mo_keypad *keypad = rcu_replace_pointer(display->keypad, NULL,
						       lockdep_is_held(&display->model_lock));

	if (!keypad)
		return;

	synchronize_rcu();
	cancel_delayed_work_sync(&keypad->work);
	if (keypad->state == MO_KEY_IN_DOUBT)
		mo_loop_set_option(display->loop, MO_RESEND_KEYS, false);
	input_unregister_device(keypad->input);
	kfree(keypad);
}
