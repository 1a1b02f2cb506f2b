/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8, and the little of Unicode that a character display needs. */
#ifndef MOCTL_FORMATS_UNICODE_H
#define MOCTL_FORMATS_UNICODE_H

#include "base.h"
#include "lib/utf8.h"

bool unicode_is_valid(uint32_t c);
bool unicode_is_control(uint32_t c);
bool unicode_continues_emoji(uint32_t previous, uint32_t c);
bool unicode_is_flag_letter(uint32_t c);
bool unicode_is_zero_width(uint32_t c);
uint32_t unicode_compose(uint32_t base, uint32_t accent);
uint32_t unicode_from_cp1252(uint8_t byte);
size_t utf8_decode(const char *text, size_t size, uint32_t *c);

#endif /* MOCTL_FORMATS_UNICODE_H */
