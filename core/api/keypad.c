// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/device.h>
#include <linux/input/matrix_keypad.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "keypad.h"

#define MO_KEYPAD_COLS		5
#define MO_POLL_MS		50
#define MO_DEBOUNCE_STEP_US	6554
#define MO_REPEAT_DELAY_MS	500
#define MO_REPEAT_PERIOD_MS	100

static const unsigned short mo_arrow_keymap[MO_LETTER_KEYS] = {
	['A' - 'A'] = KEY_MENU,
	['B' - 'A'] = KEY_UP,
	['C' - 'A'] = KEY_RIGHT,
	['D' - 'A'] = KEY_LEFT,
	['E' - 'A'] = KEY_ENTER,
	['G' - 'A'] = KEY_ESC,
	['H' - 'A'] = KEY_DOWN,
};

/* A poll gives presses only, so each is followed by its release. */
static void mo_keypad_poll(struct input_dev *input)
{
	struct mo_keypad *keypad = input_get_drvdata(input);
	unsigned int polls, key;

	for (polls = 0; polls < MO_KEY_BUFFER; polls++) {
		int reply = mo_keys_poll(&keypad->display->control);
		enum mo_input kind;

		if (reply < 0)
			return;
		kind = mo_replies_key(reply, &key);
		if (kind == MO_INPUT_NOISE)
			return;
		if (kind != MO_INPUT_KEY_UP)
			mo_keypad_tap(keypad, key);
		if (!(reply & MO_MORE_KEYS))
			return;
	}
}

static int mo_keypad_open(struct input_dev *input)
{
	struct mo_keypad *keypad = input_get_drvdata(input);

	mo_keys_start(&keypad->display->control);
	return 0;
}

/* The input core polls only for its own readers. */
static void mo_keypad_poll_work(struct work_struct *work)
{
	struct mo_keypad *keypad = container_of(work, struct mo_keypad, work.work);
	struct mo_control *control = &keypad->display->control;
	bool was_polling = keypad->polling;

	keypad->polling = mo_routing_needs_keys(control) && !mo_control_is_closing(control);
	if (!keypad->polling)
		return;

	if (!READ_ONCE(keypad->input->users)) {
		if (!was_polling)
			mo_keys_start(control);
		mo_keypad_poll(keypad->input);
	}
	queue_delayed_work(system_freezable_wq, &keypad->work,
			   msecs_to_jiffies(input_get_poll_interval(keypad->input) ?: MO_POLL_MS));
}

/* Starts the polling on I2C if an overlay or the idle timeout has come to need it. */
void mo_keypad_follow(struct mo_display *display)
{
	struct mo_keypad *keypad;

	if (display->bus_type != MOLCD_BUS_I2C || !mo_routing_needs_keys(&display->control))
		return;

	rcu_read_lock();
	keypad = rcu_dereference(display->keypad);
	if (keypad)
		queue_delayed_work(system_freezable_wq, &keypad->work, 0);
	rcu_read_unlock();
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
	input_set_drvdata(input, keypad);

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
	INIT_DELAYED_WORK(&keypad->work, display->bus_type == MOLCD_BUS_I2C ?
			  mo_keypad_poll_work : mo_keypad_silence_work);
	keypad->input = input_allocate_device();
	err = keypad->input ? mo_keypad_register(display, keypad) : -ENOMEM;
	if (err) {
		input_free_device(keypad->input);
		kfree(keypad);
		return err;
	}
	rcu_assign_pointer(display->keypad, keypad);
	mo_keypad_follow(display);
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
