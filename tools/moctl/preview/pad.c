// SPDX-License-Identifier: GPL-2.0
/*
 * A person waits for a panel to be ready, and a list of keys cannot. So its keys are
 * queued. They lie in the FIFO, for whoever opens that, unless an overlay takes the
 * keys. Then they are fetched back and sent one by one, so that a dialog that ends
 * leaves the rest to the next program.
 */

#include <fcntl.h>
#include <linux/input.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "display/display.h"
#include "pad.h"

#define LIST_SEPARATORS	", \t\n"

/* The value of an input event. */
enum { RELEASED, PRESSED, REPEATED };

/* By scan code. */
static const int arrow_keys[] = {
	KEY_MENU, KEY_UP, KEY_RIGHT, KEY_LEFT, KEY_ENTER, KEY_RESERVED, KEY_ESC, KEY_DOWN,
};

/* Returns -1 if such a keypad has no key with that code. */
int pad_scan_code(enum keypad_kind kind, int code)
{
	if (kind == KEYPAD_MATRIX && code >= KEY_MACRO1 && code <= KEY_MACRO25)
		return code - KEY_MACRO1;
	for (size_t i = 0; kind == KEYPAD_ARROWS && i < ARRAY_SIZE(arrow_keys); i++)
		if (arrow_keys[i] == code)
			return i;
	return -1;
}

/* Takes the next key off a list of names. Returns its code, 0 at the list's end, or -1. */
int pad_parse_key(enum keypad_kind kind, const char **names)
{
	const char *start = *names + strspn(*names, LIST_SEPARATORS);
	int length = strcspn(start, LIST_SEPARATORS);
	char name[NAME_SIZE];

	if (!length)
		return 0;
	if (kind == KEYPAD_NONE)
		return fail("a key needs a model with a keypad, such as --model lk204-7t-1u");
	*names = start + length;
	snprintf(name, sizeof(name), "%.*s", length, start);
	if (pad_scan_code(kind, key_code(name)) < 0)
		return fail("this model's keys are %s; not '%s'", kind == KEYPAD_ARROWS ?
			    "up, down, left, right, enter, esc and menu" : "A to Y", name);
	return key_code(name);
}

/* Fails if the FIFO is full, or has no reader. */
static bool write_event(const struct pad *pad, int code, int value)
{
	const struct input_event events[] = {
		{ .type = EV_KEY, .code = code, .value = value }, { .type = EV_SYN },
	};

	return write(pad->fd, events, sizeof(events)) == sizeof(events);
}

static size_t unread_events(const struct pad *pad)
{
	int bytes = 0;

	ioctl(pad->fd, FIONREAD, &bytes);
	return bytes / sizeof(struct input_event);
}

static bool has_reader(const struct pad *pad)
{
	struct pollfd event = { .fd = pad->fd };

	return !poll(&event, 1, 0);
}

/* It must be closed before a child starts, where it would pass for a program's. */
static int open_reader(const struct pad *pad)
{
	return open(pad->path, O_RDONLY | O_NONBLOCK);
}

static void send_key(const struct pad *pad, int code, uint8_t flags)
{
	struct molcd_key key = {
		.code = code, .scan_code = pad_scan_code(pad->kind, code), .flags = flags,
	};

	node_send_key(pad->node, &key);
}

static void drop_from_queue(struct pad *pad, unsigned int count)
{
	pad->queued -= count;
	memmove(pad->queue, pad->queue + count, pad->queued * sizeof(*pad->queue));
}

/* A key that is held is alone in the queue. Returns whether all have found room. */
static bool put_in_fifo(struct pad *pad)
{
	int reader = open_reader(pad);
	bool fits = true;

	for (unsigned int i = 0; i < pad->queued && fits; i++)
		fits = write_event(pad, pad->queue[i], PRESSED) &&
		       (pad->held || write_event(pad, pad->queue[i], RELEASED));
	close(reader);
	pad->place = QUEUE_IN_FIFO;
	pad->held_by = 0;
	pad->may_repeat = true;
	return fits;
}

static void fetch_from_fifo(struct pad *pad)
{
	int reader = open_reader(pad);
	struct input_event event;
	unsigned int unread = 0;

	while (read(reader, &event, sizeof(event)) == sizeof(event))
		unread += event.type == EV_KEY && event.value == PRESSED;
	close(reader);
	drop_from_queue(pad, pad->queued - min(unread, pad->queued));
	pad->place = QUEUE_HERE;
}

/* Moves the queue on. To be called when text has been drawn, and every few milliseconds. */
void pad_serve(struct pad *pad)
{
	uint64_t taker = node_key_taker(pad->node);
	/* A reader may stop at the press, and leave the events that follow it. */
	size_t after_press = pad->held ? 1 : 3;

	if (taker != pad->held_by)
		pad->may_repeat = false;
	if (pad->place == QUEUE_IN_FIFO && unread_events(pad) <= after_press) {
		pad->queued = 0;
		pad->place = QUEUE_HERE;
	} else if (pad->place == QUEUE_IN_FIFO && taker) {
		fetch_from_fifo(pad);
	} else if (pad->place == QUEUE_AT_TAKER) {
		enum key_fate fate = node_key_fate(pad->node);

		if (fate == FATE_READ)
			drop_from_queue(pad, 1);
		if (fate != FATE_UNREAD)
			pad->place = QUEUE_HERE;
	}

	if (!pad->queued || pad->place != QUEUE_HERE)
		return;
	if (!taker) {
		put_in_fifo(pad);
		return;
	}
	send_key(pad, pad->queue[0], 0);
	pad->place = QUEUE_AT_TAKER;
	pad->held_by = taker;
	pad->may_repeat = true;
}

static int queue_list(struct pad *pad, const char *names)
{
	int code;

	while ((code = pad_parse_key(pad->kind, &names)) > 0 && pad->queued < PAD_MAX_KEYS)
		pad->queue[pad->queued++] = code;
	if (code < 0)
		return -1;
	return code || !put_in_fifo(pad) ? fail("--keys has too many keys") : 0;
}

/* @keys, unless NULL, names the keys that are pressed beforehand. */
int pad_create(struct pad *pad, struct node *node, const char *keys)
{
	int reader;

	*pad = (struct pad){
		.node = node, .kind = model_keypad(node->simulation->info.model), .fd = -1,
	};
	if (pad->kind == KEYPAD_NONE && keys)
		return fail("--keys needs a model with a keypad, such as --model lk204-7t-1u");
	if (pad->kind == KEYPAD_NONE)
		return 0;

	snprintf(pad->path, sizeof(pad->path), "%s" KEYPAD_SUFFIX, node->path);
	reader = mkfifo(pad->path, 0600) ? -1 : open_reader(pad);
	if (reader < 0)
		return fail("cannot make %s: %s", pad->path, strerror(errno));
	pad->fd = open(pad->path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
	close(reader);
	if (pad->fd < 0)
		return fail("cannot open %s: %s", pad->path, strerror(errno));
	return keys ? queue_list(pad, keys) : 0;
}

/* Whether some program is there for keys. */
bool pad_is_wanted(const struct pad *pad)
{
	return pad->fd >= 0 && (node_wants_keys(pad->node) || has_reader(pad));
}

/* Returns whether the press counts. One that lights a dark display does nothing else. */
static bool begin_press(struct pad *pad)
{
	pad_release(pad);
	return !simulation_note_activity(pad->node->simulation);
}

/* Presses and releases a key now, whether or not anybody gets it. */
void pad_tap(struct pad *pad, int code)
{
	if (!begin_press(pad))
		return;
	if (node_key_taker(pad->node))
		send_key(pad, code, 0);
	else if (write_event(pad, code, PRESSED))
		write_event(pad, code, RELEASED);
}

/* The queue must be empty, and is so again when a program has read the key. */
void pad_queue(struct pad *pad, int code, bool hold)
{
	if (!begin_press(pad))
		return;
	pad->held = hold ? code : 0;
	pad->queue[pad->queued++] = code;
	pad_serve(pad);
}

/* Repeats the key that is held. Returns false, to be called again, while its reader is behind. */
bool pad_repeat(struct pad *pad)
{
	if (simulation_note_activity(pad->node->simulation))
		pad->may_repeat = false;
	if (!pad->held || !pad->may_repeat || node_key_taker(pad->node) != pad->held_by)
		return true;
	if (!pad->held_by)
		return write_event(pad, pad->held, REPEATED) || errno != EAGAIN;
	if (node_key_fate(pad->node) == FATE_UNREAD)
		return false;
	send_key(pad, pad->held, MOLCD_KEY_REPEAT);
	return true;
}

void pad_release(struct pad *pad)
{
	if (pad->held && !pad->held_by)
		write_event(pad, pad->held, RELEASED);
	pad->held = 0;
}

void pad_destroy(struct pad *pad)
{
	if (pad->fd >= 0)
		close(pad->fd);
}
