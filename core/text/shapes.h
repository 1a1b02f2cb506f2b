/* SPDX-License-Identifier: GPL-2.0 */
/* Bars and tall digits, drawn into the screen like any text. */
#ifndef _MATRIX_ORBITAL_SHAPES_H
#define _MATRIX_ORBITAL_SHAPES_H

#include <linux/matrix_orbital.h>
#include <linux/types.h>

#include "digits.h"
#include "screen.h"

int mo_shape_draw_bar(struct mo_screen *screen, const struct molcd_bar *bar);
int mo_shape_draw_digit(struct mo_screen *screen, const struct molcd_digit *digit);
int mo_shape_draw_symbol(struct mo_screen *screen, const struct molcd_digit *digit);
unsigned int mo_shape_bar_room(const struct mo_screen *screen, const struct molcd_bar *bar);
unsigned int mo_shape_bar_pixels_per_cell(const struct molcd_bar *bar);

bool mo_shape_is_digit(u32 cell);
u32 mo_shape_in_style(u32 cell, enum mo_digit_style style);
u64 mo_shape_glyph(u32 cell);

#endif /* _MATRIX_ORBITAL_SHAPES_H */
