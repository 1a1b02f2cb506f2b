// SPDX-License-Identifier: GPL-2.0
/* Cutting strings up. */

#include <ctype.h>
#include <string.h>

#include "lib.h"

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
