/* SPDX-License-Identifier: GPL-2.0 */
/* A screen as text, or as JSON. */
#ifndef MOCTL_FORMATS_SHOW_H
#define MOCTL_FORMATS_SHOW_H

#include "textfile.h"

void show_text(const struct molcd_screen *screen, bool framed);
void show_json(const struct molcd_screen *screen);

#endif /* MOCTL_FORMATS_SHOW_H */
