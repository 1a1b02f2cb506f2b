/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The engine is the one true screen of a display: the shared screen, the
 * overlays, the options, and the report of what is shown.
 *
 * It does no I/O and takes no lock. The driver wraps it in the screen lock, and
 * moctl links it as it is. A call that fails has changed nothing.
 */
#ifndef _MATRIX_ORBITAL_ENGINE_H
#define _MATRIX_ORBITAL_ENGINE_H

#include <linux/matrix_orbital.h>
#include <linux/string.h>
#include <linux/types.h>

#include "model/models.h"
#include "text/escapes.h"
#include "text/frame.h"

/* Room for what mo_engine_text() gives: four bytes a cell, and a line end a row. */
#define MO_TEXT_SIZE		(4 * MOLCD_MAX_CELLS + MOLCD_MAX_ROWS)

/* For the reserved members of an ioctl's argument. */
#define mo_is_zero(field)	(!memchr_inv(&(field), 0, sizeof(field)))

enum mo_option {
	MO_OPTION_WRAP,
	MO_OPTION_SCROLL,
	/* An enum mo_encoding */
	MO_OPTION_ENCODING,
	/* An enum mo_rom */
	MO_OPTION_ROM,
};

extern const char *const mo_encoding_names[MO_ENCODING_COUNT];
extern const char *const mo_rom_names[MO_ROM_COUNT];

struct mo_draft;
struct mo_engine;
struct mo_writer;

/* engine.c */
struct mo_engine *mo_engine_create(const struct mo_identity *identity, enum mo_rom rom);
void mo_engine_destroy(struct mo_engine *engine);
void mo_engine_set_identity(struct mo_engine *engine, const struct mo_identity *identity);
void mo_engine_set_lock(struct mo_engine *engine, u8 lock);

/* write.c */
struct mo_writer *mo_writer_create(void);
void mo_engine_close(struct mo_engine *engine, struct mo_writer *writer);
bool mo_writer_is_idle(const struct mo_writer *writer);
bool mo_writer_wants_keys(const struct mo_writer *writer);
struct mo_writer *mo_engine_key_taker(const struct mo_engine *engine);
int mo_engine_write(struct mo_engine *engine, struct mo_writer *writer, const u8 *bytes,
		    size_t count, struct mo_effects *effects);
int mo_engine_announce(struct mo_engine *engine, const char *text, bool until_written,
		       struct mo_effects *effects);
struct mo_draft *mo_draft_begin(struct mo_engine *engine, struct mo_writer *writer);
void mo_draft_feed(struct mo_draft *draft, const u8 *bytes, size_t count);
int mo_draft_commit(struct mo_engine *engine, struct mo_draft *draft, struct mo_effects *effects);

/* edit.c */
int mo_engine_draw(struct mo_engine *engine, unsigned int request, const void *arg);
int mo_engine_set_option(struct mo_engine *engine, enum mo_option option, unsigned int value);
bool mo_glyph_valid(const struct molcd_glyph *glyph);

/* report.c */
unsigned int mo_engine_option(const struct mo_engine *engine, enum mo_option option);
const struct mo_frame *mo_engine_frame(const struct mo_engine *engine);
unsigned int mo_engine_blank_from(const struct mo_engine *engine);
void mo_engine_report(const struct mo_engine *engine, struct molcd_screen *out);
size_t mo_engine_text(const struct mo_engine *engine, char *text);

#endif /* _MATRIX_ORBITAL_ENGINE_H */
