/* SPDX-License-Identifier: GPL-2.0 */
/* Errors and small helpers. A function that fails returns -1 and leaves a message. */
#ifndef MOCTL_UTIL_H
#define MOCTL_UTIL_H

#include "../shim/kernel.h"

#define NAME_SIZE		32
#define __printf(a, b)		__attribute__((__format__(printf, a, b)))

__printf(1, 2) int fail(const char *format, ...);
int fail_in(const char *path, unsigned int line);
const char *failure(void);
__printf(1, 2) void note(const char *format, ...);
int flush_output(void);

void *allocate(size_t size);
const char *last_part(const char *path);
char *trim(char *text);
char *next_word(char **text);

#endif /* MOCTL_UTIL_H */
