// SPDX-License-Identifier: GPL-2.0
/* Messages, and the standard files that they go to. */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib.h"

static char message[1024];
static const char *message_cause;

/* Returns the length of the UTF-8 character at @text, or 0 if it is cut short or a control. */
static size_t printable_length(const unsigned char *text)
{
	size_t length = *text < 0x80 ? 1 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;

	if (*text < ' ' || (*text >= 0x7f && *text < 0xc2) || (*text == 0xc2 && text[1] < 0xa0))
		return 0;
	for (size_t i = 1; i < length; i++)
		if ((text[i] & 0xc0) != 0x80)
			return 0;
	return length;
}

static void set_message(const char *format, va_list args)
{
	char text[sizeof(message)];
	int error = errno;

	vsnprintf(text, sizeof(text), format, args);
	if (!strstr(text, message))
		message_cause = NULL;

	/* Quotations from files may be cut in mid-character, and must not drive the terminal. */
	for (unsigned char *at = (unsigned char *)text; *at; at += printable_length(at))
		if (!printable_length(at))
			*at = '?';
	memcpy(message, text, sizeof(message));
	errno = error;
}

/* An argument may be failure() itself, whose cause is then kept. errno is always kept. */
int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	set_message(format, args);
	va_end(args);
	return -1;
}

/* The @cause is a word for programs, as the message is for people. */
int fail_as(const char *cause, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	set_message(format, args);
	va_end(args);
	return blame(cause);
}

/* Gives the last failure its cause. */
int blame(const char *cause)
{
	message_cause = cause;
	return -1;
}

/* Says where the last failure happened; line 0 is the file as a whole. */
int fail_in(const char *path, unsigned int line)
{
	if (!line)
		return fail("%s: %s", path, message);
	return fail("%s:%u: %s", path, line, message);
}

const char *failure(void)
{
	return message;
}

/* Returns NULL if the last failure was given none. */
const char *failure_cause(void)
{
	return message_cause;
}

void note(const char *format, ...)
{
	char text[2 * sizeof(message)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	/* In one piece, since the commands of a panel share their standard error. */
	fprintf(stderr, "%s: %s\n", program_invocation_short_name, text);
}

/* Fails once for each time that the standard output has. */
int flush_output(void)
{
	if (!fflush(stdout) && !ferror(stdout))
		return 0;
	clearerr(stdout);
	return fail("cannot write the output: %s", strerror(errno));
}

void *reallocate(void *memory, size_t size)
{
	memory = realloc(memory, size);
	if (!memory) {
		note("out of memory");
		exit(EXIT_FAILURE);
	}
	return memory;
}

void *allocate(size_t size)
{
	return reallocate(NULL, size);
}

/* Otherwise the next file to be opened, such as the display, would take a closed one's place. */
int fill_standard_files(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDWR) != fd)
			return fail("cannot open /dev/null: %s", strerror(errno));
	return 0;
}
