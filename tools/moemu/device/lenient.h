/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display for real clients, as "moctl bridge" needs one. It has the commands
 * of every model, takes no time over them and records no violation. Where
 * models differ, it follows the one that it imitates.
 */
#ifndef MOEMU_LENIENT_H
#define MOEMU_LENIENT_H

#include "moemu.h"

struct moemu_lenient {
	struct moemu dev;
	struct moemu_model model;
	uint8_t opcode;		/* of the command that began last */
	unsigned int skip;	/* arguments yet to come of a command that is ignored */
};

void moemu_lenient_init(struct moemu_lenient *lenient);
/* Changes the model and the size, and keeps all that a client has sent. */
void moemu_lenient_imitate(struct moemu_lenient *lenient, const char *model, unsigned int cols,
			   unsigned int rows);
void moemu_lenient_feed(struct moemu_lenient *lenient, uint8_t byte);
/* A key that is held repeats only when told to, and if the client has chosen that mode. */
void moemu_lenient_key(struct moemu_lenient *lenient, uint8_t code, bool down);
void moemu_lenient_repeat_key(struct moemu_lenient *lenient);
/* As moemu_transmit(), without waiting for the wire. */
size_t moemu_lenient_transmit(struct moemu_lenient *lenient, uint8_t *bytes, size_t size);

#endif
