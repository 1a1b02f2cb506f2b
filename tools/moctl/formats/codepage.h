/* SPDX-License-Identifier: GPL-2.0 */
/* The encodings in which a client of the bridge may send text: the driver's, and a few more. */
#ifndef MOCTL_FORMATS_CODEPAGE_H
#define MOCTL_FORMATS_CODEPAGE_H

#include "base.h"

#define CODEPAGE_NAMES \
	"raw, utf-8, iso-8859-1, latin-1, windows-1252, iso-8859-2, iso-8859-5, koi8-r"

#define CODEPAGE_ROW	16

struct codepage {
	enum mo_encoding base;
	/* It differs from that in the bytes from @first on, if it has @rows. */
	uint8_t first;
	const wchar_t (*rows)[CODEPAGE_ROW + 1];
};

int codepage_find(const char *name, const struct codepage **page);
/* Returns a character, or MOLCD_CELL_CODE and @byte, for a byte that stands alone. */
uint32_t codepage_cell(const struct codepage *page, uint8_t byte);

#endif /* MOCTL_FORMATS_CODEPAGE_H */
