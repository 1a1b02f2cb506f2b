// SPDX-License-Identifier: GPL-2.0

#include "values.h"

#define LIST_SEPARATORS	", \t"

static const struct {
	const char *name;
	unsigned int bit;
} locks[] = {
	{ "address", MOLCD_LOCK_ADDRESS },
	{ "settings", MOLCD_LOCK_SETTINGS },
	{ "commands", MOLCD_LOCK_COMMANDS },
	{ "display", MOLCD_LOCK_DISPLAY },
	{ "none", 0 },
	{ "off", 0 },
};

int parse_size(const char *text, struct size *size)
{
	char cols[3], rows[2], extra;

	if (sscanf(text, "%2[0-9] %*1[xX] %1[0-9]%c", cols, rows, &extra) != 2 ||
	    parse_number("", cols, 1, MOLCD_MAX_COLS, &size->cols) ||
	    parse_number("", rows, 1, MOLCD_MAX_ROWS, &size->rows))
		return fail("size must be columns and rows, as in 20x2, up to %ux%u; not '%.40s'",
			    MOLCD_MAX_COLS, MOLCD_MAX_ROWS, text);
	return 0;
}

int parse_point(const char *x, const char *y, struct size size, struct point *point)
{
	if (parse_number("the column", x, 0, size.cols - 1, &point->x))
		return -1;
	return parse_number("the row", y, 0, size.rows - 1, &point->y);
}

static bool parse_lock_names(const char *text, unsigned int *lock)
{
	*lock = 0;
	do {
		size_t length = strcspn(text, LIST_SEPARATORS), i = 0;

		while (strlen(locks[i].name) != length || strncasecmp(text, locks[i].name, length))
			if (++i == ARRAY_SIZE(locks))
				return false;
		*lock |= locks[i].bit;
		text += length;
		text += strspn(text, LIST_SEPARATORS);
	} while (*text);
	return true;
}

int parse_lock(const char *text, unsigned int *lock)
{
	if (parse_lock_names(text, lock) ||
	    (!parse_number("", text, 0, MO_LOCK_BITS, lock) && !(*lock & ~MO_LOCK_BITS)))
		return 0;
	return fail("a lock is none, or any of %s; not '%.40s'",
		    "address (0x08), settings (0x10), commands (0x40) and display (0x80)", text);
}

void print_lock(unsigned int lock, char separator)
{
	if (!lock)
		fputs("none", stdout);
	for (size_t i = 0; i < ARRAY_SIZE(locks); i++) {
		if (!(lock & locks[i].bit))
			continue;
		fputs(locks[i].name, stdout);
		lock &= ~locks[i].bit;
		if (lock)
			putchar(separator);
	}
}

/* Either form is padded with zeros. */
int parse_customer_data(const char *text, bool hex, struct molcd_customer_data *data)
{
	size_t count = 0;

	memset(data, 0, sizeof(*data));
	if (hex)
		return parse_hex(text, data->data, &count, sizeof(data->data));

	count = strlen(text);
	if (count > sizeof(data->data))
		return fail("customer data is at most %zu bytes, and this has %zu; shorten it",
			    sizeof(data->data), count);
	memcpy(data->data, text, count);
	return 0;
}

/* Without the zeros at its end, and with \xHH for what is not ASCII. @text has DATA_TEXT_SIZE. */
void format_customer_data(char *text, const struct molcd_customer_data *data)
{
	size_t length = sizeof(data->data);

	while (length && !data->data[length - 1])
		length--;
	*text = '\0';
	for (size_t i = 0; i < length; i++)
		text += sprintf(text, isprint(data->data[i]) ? "%c" : "\\x%02x", data->data[i]);
}
