/* SPDX-License-Identifier: GPL-2.0 */
/* What the glass is known to show, and the moves that change it. */
#ifndef _MATRIX_ORBITAL_GLASS_H
#define _MATRIX_ORBITAL_GLASS_H

#include <linux/types.h>

#include "text/frame.h"
#include "model/models.h"
#include "model/protocol.h"

/* With a code: it was sent, but may have been lost since. */
#define MO_DOUBTED		BIT(8)
#define MO_CURSOR_LOST		(-1)
#define MO_UNREACHABLE		(4 * MOLCD_MAX_CELLS * MOLCD_MAX_CELLS)

enum mo_mode {
	MO_MODE_UNKNOWN,
	MO_MODE_OFF,
	MO_MODE_ON,
};

/**
 * struct mo_glass - the display, once all bytes so far have reached it
 * @codes: row after row
 * @glyphs: the slots whose contents are known
 * @cursor: the cell that the next character goes to, or MO_CURSOR_LOST
 * @wrapped: text has just left a row; the cursor may not have followed yet
 * @foreign: it shows text that is not ours, perhaps outside the size we know
 * @wrap: the display's line wrap
 * @scroll: its auto scroll
 * @underline: its underline cursor
 * @blink: its block cursor
 */
struct mo_glass {
	u16 codes[MOLCD_MAX_CELLS];
	struct mo_glyph_set glyphs;
	int cursor;
	bool wrapped;
	bool foreign;
	enum mo_mode wrap;
	enum mo_mode scroll;
	enum mo_mode underline;
	enum mo_mode blink;
};

/**
 * struct mo_encoder - changes a glass, and counts or collects the bytes for that
 * @glass: follows every move
 * @identity: says which commands exist
 * @lock: the data lock in force
 * @target: the code for each cell that the encoder passes over
 * @packet: takes the bytes; NULL for a trial
 * @cost: bytes so far
 */
struct mo_encoder {
	struct mo_glass *glass;
	const struct mo_identity *identity;
	u8 lock;
	const u8 *target;
	struct mo_packet *packet;
	unsigned int cost;
};

void mo_glass_forget(struct mo_glass *glass);
void mo_glass_doubt(struct mo_glass *glass);

bool mo_encoder_can(const struct mo_encoder *enc, enum mo_command command);
void mo_encode_modes(struct mo_encoder *enc, bool underline, bool blink);
void mo_encode_lock_preparation(struct mo_encoder *enc);
unsigned int mo_scroll_off_cost(const struct mo_encoder *enc);
unsigned int mo_move_cost(const struct mo_encoder *enc, int from, bool wrapped, unsigned int to);
void mo_encode_move(struct mo_encoder *enc, unsigned int to);
void mo_encode_visible_cursor(struct mo_encoder *enc, unsigned int to);
void mo_encode_cell(struct mo_encoder *enc);
void mo_encode_clear(struct mo_encoder *enc);
void mo_encode_scroll(struct mo_encoder *enc, u8 last, u8 next);
void mo_encode_load_bank(struct mo_encoder *enc, const struct mo_glyph_set *glyphs);
void mo_encode_glyph(struct mo_encoder *enc, unsigned int slot, u64 bitmap);

#endif /* _MATRIX_ORBITAL_GLASS_H */
