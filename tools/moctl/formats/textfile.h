/* SPDX-License-Identifier: GPL-2.0 */
/* The one reader of text: whatever was saved becomes UTF-8 with LF line ends. */
#ifndef MOCTL_FORMATS_TEXTFILE_H
#define MOCTL_FORMATS_TEXTFILE_H

#include "base.h"

#define TEXT_MAX_SIZE	(1024 * 1024)

struct text {
	const char *name;	/* for messages */
	char *data;		/* NUL-terminated, without trailing line ends */
	char *rest;		/* what text_line() has yet to return */
	unsigned int line;	/* the number of the line that it last returned */
	bool latin1;		/* the encoding had to be guessed */
};

enum text_use {
	TEXT_EXACT,	/* a broken character is an error */
	TEXT_SHOWN,	/* it becomes U+FFFD, and a NUL is dropped */
	TEXT_FED,	/* likewise, for a line cut from a stream, which cannot be UTF-16 */
	TEXT_PASSED_ON,	/* like TEXT_SHOWN, but no character is replaced by one that looks alike */
};

bool is_control(uint32_t c);
size_t utf8_take(const char *text, uint32_t *c);
void utf8_print(FILE *stream, uint32_t c);

int text_decode(struct text *text, const char *name, const void *bytes, size_t size,
		enum text_use use);
int text_read(struct text *text, const char *path, enum text_use use);
int text_join(struct text *text, char **words, int count, char separator, enum text_use use);
char *text_line(struct text *text);
void text_free(struct text *text);

#endif /* MOCTL_FORMATS_TEXTFILE_H */
