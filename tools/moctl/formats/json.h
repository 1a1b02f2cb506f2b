/* SPDX-License-Identifier: GPL-2.0 */
/* Writes JSON to the standard output. A value's name is NULL unless it is in an object. */
#ifndef MOCTL_FORMATS_JSON_H
#define MOCTL_FORMATS_JSON_H

#include "base.h"

#define JSON_MAX_DEPTH	4

enum json_layout { JSON_ONE_LINE, JSON_LINES };

/* Begins as zeros. */
struct json {
	unsigned int depth;
	struct json_level {
		enum json_layout layout;
		bool is_object;
		bool has_values;
	} open[JSON_MAX_DEPTH];
};

void json_object(struct json *json, const char *name, enum json_layout layout);
void json_array(struct json *json, const char *name, enum json_layout layout);
void json_end(struct json *json);
void json_string(struct json *json, const char *name, const char *text);
void json_number(struct json *json, const char *name, unsigned long number);
void json_boolean(struct json *json, const char *name, bool value);

#endif /* MOCTL_FORMATS_JSON_H */
