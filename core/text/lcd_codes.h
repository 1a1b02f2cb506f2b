/* SPDX-License-Identifier: GPL-2.0 */
/* What the codes of the kernel's charlcd driver do. Each follows ESC [ L. */
#ifndef _MATRIX_ORBITAL_LCD_CODES_H
#define _MATRIX_ORBITAL_LCD_CODES_H

#include "escapes.h"
#include "screen.h"

void mo_lcd_code_run(struct mo_screen *screen, struct mo_effects *effects, const char *code);
void mo_lcd_code_restart(struct mo_screen *screen, struct mo_effects *effects);

#endif /* _MATRIX_ORBITAL_LCD_CODES_H */
