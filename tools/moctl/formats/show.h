/* SPDX-License-Identifier: GPL-2.0 */
/* A screen as text, or as JSON. */
#ifndef MOCTL_FORMATS_SHOW_H
#define MOCTL_FORMATS_SHOW_H

#include "json.h"
#include "textfile.h"

#define ROW_SIZE	(MOLCD_MAX_COLS * MO_UTF8_MAX + 1)

const char *row_text(const struct molcd_screen *screen, unsigned int y, char *text);
void show_text(const struct molcd_screen *screen, bool framed);
void show_json_members(struct json *json, const struct molcd_screen *screen);
void show_json(const struct molcd_screen *screen);

#endif /* MOCTL_FORMATS_SHOW_H */
