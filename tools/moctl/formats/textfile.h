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

int text_decode(struct text *text, const char *name, const void *bytes, size_t size);
int text_read(struct text *text, const char *path);
int text_join(struct text *text, char **words, int count, char separator);
char *text_line(struct text *text);
void text_free(struct text *text);

#endif /* MOCTL_FORMATS_TEXTFILE_H */
