// SPDX-License-Identifier: GPL-2.0
/* Keeps a field or a bar up to date with the lines of the standard input. */

#include "command.h"

#define INPUT_SIZE	4096

/* The line that has come so far. A long one loses its end. */
struct input {
	int fd;			/* -1 after its end */
	char bytes[INPUT_SIZE];
	size_t length;
	bool begun;
	bool is_step;		/* of a meter, which shows it without ever ending it */
	bool just_ended;	/* a carriage return has ended the last line */
};

/* One bad line does not end a feed that may run for months. */
static void take_line(struct follower *follower, const struct input *input)
{
	struct text text;

	if (text_decode(&text, "standard input", input->bytes, input->length, TEXT_FED) ||
	    follower->take(follower, text.data))
		note("%s", failure());
	text_free(&text);
}

static void take_byte(struct follower *follower, struct input *input, char byte)
{
	if (byte == '\n' || byte == '\r') {
		if (input->length || (byte == '\n' && !input->just_ended))
			take_line(follower, input);
		input->just_ended = byte == '\r' && (input->length || input->just_ended);
		input->is_step = byte == '\r';
		input->length = 0;
		return;
	}

	input->is_step |= byte == '\b';
	/* A counter that backspaces over itself must not fill the buffer. */
	if (byte == '\b' && input->length && isprint((uint8_t)input->bytes[input->length - 1]) &&
	    !memchr(input->bytes, MO_ESC, input->length))
		input->length--;
	else if (byte && input->length < sizeof(input->bytes))
		input->bytes[input->length++] = byte;
}

static int read_input(struct follower *follower, struct input *input)
{
	char chunk[INPUT_SIZE];
	ssize_t count = read(input->fd, chunk, sizeof(chunk));

	if (count < 0)
		return errno == EAGAIN ? 0 : fail("cannot read the input: %s", strerror(errno));
	if (!input->begun && count > 1 &&
	    (!memcmp(chunk, "\xff\xfe", 2) || !memcmp(chunk, "\xfe\xff", 2)))
		return fail("the input is UTF-16; convert it with iconv");
	input->begun = true;
	for (ssize_t i = 0; i < count; i++)
		take_byte(follower, input, chunk[i]);
	if (input->length && (input->is_step || !count))
		take_line(follower, input);
	if (!count)
		input->fd = -1;
	return 0;
}

/* Of the lines that come at once, only the last is drawn. */
int follow(struct follower *follower, bool reads_input)
{
	struct input input = { .fd = reads_input ? STDIN_FILENO : -1 };

	while (input.fd >= 0 || follower->stays || follower->due != NEVER) {
		struct pollfd event = { .fd = input.fd, .events = POLLIN };

		if (display_wait(follower->display, &event, 1, follower->due))
			return -1;
		if (event.revents && read_input(follower, &input))
			return -1;
		if (ms_until(follower->due))
			continue;

		/* The size may have changed. A command that stays anyway outlasts a lock. */
		follower->due = NEVER;
		if (!display_refresh(follower->display) && !follower->draw(follower))
			continue;
		if (errno != EPERM || (input.fd < 0 && !follower->stays))
			return -1;
		follower->due = deadline_after(LOCKED_RETRY_MS);
	}
	return display_drain(follower->display);
}
