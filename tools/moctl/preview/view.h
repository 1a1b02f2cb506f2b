/* SPDX-License-Identifier: GPL-2.0 */
/* A preview's glass: live in the terminal's top lines, or printed at the end. */
#ifndef MOCTL_PREVIEW_VIEW_H
#define MOCTL_PREVIEW_VIEW_H

#include "simulation.h"

void view_begin(const struct simulation *simulation);
void view_update(const struct simulation *simulation);
void view_end(const struct simulation *simulation);
void view_glass(const struct simulation *simulation, struct molcd_screen *glass);
void view_print(const struct simulation *simulation, bool json);
int view_print_to(int fd, const struct simulation *simulation, bool json);

#endif /* MOCTL_PREVIEW_VIEW_H */
