// SPDX-License-Identifier: GPL-2.0
/* The keypad as an input device. */

#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/property.h>
#include <linux/rcupdate.h>
#include <linux/slab.h>

#include "display.h"

#define MO_KEYPAD_COLS		5
#define MO_POLL_MS		50
#define MO_REPEAT_DELAY_MS	500
#define MO_REPEAT_PERIOD_MS	100
/* A display that has lost its power reports no release, and its key must not type for ever. */
#define MO_REPEAT_LIMIT_MS	10000

/**
 * struct mo_keypad - the keys of one display
 * @input: the input device
 * @repeat_work: repeats the key that was pressed last, while it is down
 * @repeat_code: the key code of that key
 * @repeat_until: the time in jiffies at which it stops repeating
 * @keymap: the key code for each scan code
 * @phys: the input device's place
 */
struct mo_keypad {
	struct input_dev *input;
	struct delayed_work repeat_work;
	unsigned int repeat_code;
	unsigned long repeat_until;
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

	/* A display that has lost its power reports no releases until it is restored. */
	if (down && test_bit(keymap[key], input->key)) {
		input_report_key(input, keymap[key], 0);
		input_sync(input);
	}
	input_event(input, EV_MSC, MSC_SCAN, key);
	input_report_key(input, keymap[key], down);
	input_sync(input);
}

/* The input core's own repeat has no limit. A period of 0 turns this one off, as it does that. */
static void mo_keypad_repeat(struct work_struct *work)
{
	struct mo_keypad *keypad = container_of(work, struct mo_keypad, repeat_work.work);
	unsigned int code = READ_ONCE(keypad->repeat_code);
	struct input_dev *input = keypad->input;
	int period_ms = input->rep[REP_PERIOD];

	if (!period_ms || !test_bit(code, input->key) ||
	    time_after(jiffies, READ_ONCE(keypad->repeat_until)))
		return;

	input_event(input, EV_KEY, code, 2);
	input_sync(input);
	schedule_delayed_work(&keypad->repeat_work, msecs_to_jiffies(period_ms));
}

static void mo_keypad_start_repeat(struct mo_keypad *keypad, unsigned int key)
{
	int delay_ms = keypad->input->rep[REP_DELAY];

	WRITE_ONCE(keypad->repeat_code, keypad->keymap[key]);
	WRITE_ONCE(keypad->repeat_until, jiffies + msecs_to_jiffies(MO_REPEAT_LIMIT_MS));
	cancel_delayed_work(&keypad->repeat_work);
	if (delay_ms)
		schedule_delayed_work(&keypad->repeat_work, msecs_to_jiffies(delay_ms));
}

void mo_keypad_report(struct mo_display *display, unsigned int key, bool down)
{
	struct mo_keypad *keypad = rcu_dereference(display->keypad);

	if (!keypad)
		return;
	mo_keypad_event(keypad->input, key, down);
	if (down)
		mo_keypad_start_repeat(keypad, key);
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
		if (kind != MO_INPUT_KEY_UP) {
			mo_keypad_event(input, key, true);
			mo_keypad_event(input, key, false);
		}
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

static int mo_keypad_configure(struct mo_display *display, struct mo_keypad *keypad)
{
	struct device *dev = display->port.bus->dev;
	u32 poll_ms = MO_POLL_MS, debounce_ms;
	int err;

	if (display->port.bus_type == MOLCD_BUS_TTY)
		return 0;

	if (!device_property_read_u32(dev, "debounce-delay-ms", &debounce_ms))
		mo_keys_set_debounce(&display->control, debounce_ms);

	if (mo_port_is_i2c(&display->port)) {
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
	bool arrows = display->port.identity.model->traits & MO_ARROW_KEYS;
	struct input_dev *input = keypad->input;
	unsigned int key;
	int err;

	/* The matrix does not give letters, which the console would take as typing. */
	for (key = 0; key < MO_LETTER_KEYS; key++)
		keypad->keymap[key] = arrows ? mo_arrow_keymap[key] : KEY_MACRO1 + key;
	snprintf(keypad->phys, sizeof(keypad->phys), "%s/input0", display->name);
	input->name = "Matrix Orbital keypad";
	input->phys = keypad->phys;
	input->id.bustype = mo_port_is_i2c(&display->port) ? BUS_I2C : BUS_RS232;
	input->open = mo_keypad_open;
	input->dev.parent = display->port.dev;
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

	if (!mo_port_has(&display->port, MO_CMD_POLL_KEY))
		return 0;
	keypad = kzalloc(sizeof(*keypad), GFP_KERNEL);
	if (!keypad)
		return -ENOMEM;

	INIT_DELAYED_WORK(&keypad->repeat_work, mo_keypad_repeat);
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
	cancel_delayed_work_sync(&keypad->repeat_work);
	input_unregister_device(keypad->input);
	kfree(keypad);
}
