/* SPDX-License-Identifier: GPL-2.0 */
/* Turns a client's text into characters for the stand-in, where that text is not ROM codes. */
#ifndef MOCTL_BRIDGE_DECODER_H
#define MOCTL_BRIDGE_DECODER_H

#include "formats/codepage.h"
#include "standin.h"
#include "text/stream.h"

struct decoder {
	struct lenient *standin;
	const struct codepage *page;
	/* The driver's own code reads UTF-8, onto a screen that begins with the @last cell. */
	struct mo_stream stream;
	struct mo_screen screen;
	uint32_t last;		/* to which an accent may yet be added, or 0 */
};

/* From now on the stand-in's text goes through @decoder. */
void decoder_start(struct decoder *decoder, struct lenient *standin, const struct codepage *page);

#endif /* MOCTL_BRIDGE_DECODER_H */
