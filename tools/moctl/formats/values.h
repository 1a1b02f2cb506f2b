/* SPDX-License-Identifier: GPL-2.0 */
/* A display's own kinds of value, as people type them. */
#ifndef MOCTL_FORMATS_VALUES_H
#define MOCTL_FORMATS_VALUES_H

#include "base.h"

#define MAX_GPOS	8
#define MIN_BAUD	300
#define MAX_BAUD	4000000

#define DATA_TEXT_SIZE	(MOLCD_DATA_SIZE * (sizeof("\\xHH") - 1) + 1)

struct size {
	unsigned int cols;
	unsigned int rows;
};

struct point {
	unsigned int x;
	unsigned int y;
};

int parse_size(const char *text, struct size *size);
int parse_point(const char *x, const char *y, struct size size, struct point *point);
int parse_lock(const char *text, unsigned int *lock);
int parse_customer_data(const char *text, bool hex, struct molcd_customer_data *data);
void print_lock(unsigned int lock, char separator);
void format_customer_data(char *text, const struct molcd_customer_data *data);

#endif /* MOCTL_FORMATS_VALUES_H */
