/* SPDX-License-Identifier: GPL-2.0 */
/* Values as people type them. @what names the value in the message. */
#ifndef MOCTL_VALUES_H
#define MOCTL_VALUES_H

#include <linux/matrix_orbital.h>

#include "util.h"

#define MAX_GPOS	8
#define MIN_BAUD	300
#define MAX_BAUD	4000000

struct size {
	unsigned int cols;
	unsigned int rows;
};

struct point {
	unsigned int x;
	unsigned int y;
};

int parse_number(const char *what, const char *text, unsigned int min, unsigned int max,
		 unsigned int *value);
int parse_level(const char *what, const char *text, unsigned int full, unsigned int *value);
int parse_seconds(const char *what, const char *text, unsigned int *ms);
int parse_boolean(const char *what, const char *text, unsigned int *value);
int parse_choice(const char *what, const char *text, const char *choices, unsigned int *index);
int parse_size(const char *text, struct size *size);
int parse_point(const char *x, const char *y, struct size size, struct point *point);
int parse_lock(const char *text, unsigned int *lock);
int parse_hex(const char *text, uint8_t *bytes, size_t *count, size_t max);
int parse_customer_data(const char *text, bool hex, struct molcd_customer_data *data);
void print_hex(const uint8_t *bytes, size_t count);
void print_lock(unsigned int lock);

#endif /* MOCTL_VALUES_H */
