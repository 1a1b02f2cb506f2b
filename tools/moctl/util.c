// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "unicode.h"
#include "util.h"

static char message[1024];

/* An argument may be failure() itself. errno is kept. */
int fail(const char *format, ...)
{
	char text[sizeof(message)];
	int error = errno;
	size_t length;
	va_list args;
	uint32_t c;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	/* Quotations from files may be cut in mid-character, and must not drive the terminal. */
	for (char *at = text; *at; at += length ?: 1) {
		length = utf8_decode(at, UTF8_MAX, &c);
		if (!length || unicode_is_control(c))
			memset(at, '?', length ?: 1);
	}
	memcpy(message, text, sizeof(message));
	errno = error;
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

void note(const char *format, ...)
{
	char text[2 * sizeof(message)];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	/* In one piece, since the moctl commands of a panel share their standard error. */
	fprintf(stderr, "moctl: %s\n", text);
}

/* Fails once for each time that the standard output has. */
int flush_output(void)
{
	if (!fflush(stdout) && !ferror(stdout))
		return 0;
	clearerr(stdout);
	return fail("cannot write the output: %s", strerror(errno));
}

void *allocate(size_t size)
{
	void *memory = malloc(size);

	if (!memory) {
		note("out of memory");
		exit(EXIT_FAILURE);
	}
	return memory;
}

const char *last_part(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static char *skip_spaces(char *text)
{
	while (isspace((unsigned char)*text))
		text++;
	return text;
}

char *trim(char *text)
{
	char *start = skip_spaces(text), *end = start;

	for (text = start; *text; text = skip_spaces(text))
		end = ++text;
	*end = '\0';
	return start;
}

/* Cuts the next word off @text; NULL at its end. */
char *next_word(char **text)
{
	char *word = skip_spaces(*text), *end = word;

	while (*end && !isspace((unsigned char)*end))
		end++;
	*text = skip_spaces(end);
	*end = '\0';
	return *word ? word : NULL;
}
