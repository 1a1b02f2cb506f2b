/* SPDX-License-Identifier: GPL-2.0 */
/* The control layer knows what a request means, and whether it is allowed. */
#ifndef _MATRIX_ORBITAL_CONTROL_H
#define _MATRIX_ORBITAL_CONTROL_H

#include <linux/list.h>
#include <linux/mutex.h>

#include "loop/loop.h"
#include "text/frame.h"
#include "text/stream.h"

/* Who asks for a setting decides whether it is saved. */
enum mo_origin {
	/* It is saved if Remember is on and the caller is privileged. */
	MO_BY_USER,
	/* It is saved, or else refused. */
	MO_BY_SAVE,
	/* The holder of a GPIO line may be a trigger, so it is never saved. */
	MO_BY_GPIO,
};

/**
 * struct mo_writer - one open file's share of the screen; under the screen lock
 * @stream: what its writes have left unfinished, and its overlay
 * @overlay_node: in the list of overlays while it has one; else empty
 */
struct mo_writer {
	struct mo_stream stream;
	struct list_head overlay_node;
};

/**
 * struct mo_draft - a change of the screen, which is taken whole or not at all
 * @writer: who makes it, and may have changed an overlay; or NULL
 * @screen: the shared screen as it would be
 * @rom: the character ROM as it would be
 * @frame: the rendering of both
 * @stream: the writer's stream as it was, for a write that fails; or the driver's own
 * @draws_shape: the change must be refused if a bar or digit finds no glyph slot
 * @draws_bar: it must also be refused if it leaves the digits a simpler style
 */
struct mo_draft {
	struct mo_writer *writer;
	struct mo_screen screen;
	enum mo_rom rom;
	struct mo_frame frame;
	struct mo_stream stream;
	bool draws_shape;
	bool draws_bar;
};

/**
 * struct mo_control - what requests work on
 * @loop: the layer below
 * @port: the layer below that
 * @attached_at: when the display was attached, and so may have got its power
 * @gpio_lines: a bit for each GPO setting whose line gpiolib has handed out; atomic
 * @screen_lock: the screen lock, which protects the next four members.
 *	The loop's wanted frame changes only under it.
 * @screen: the screen that all writers share
 * @overlays: the writers that have an overlay, the newest first
 * @rom: the character ROM that is fitted
 * @draft: the change that is being made, or NULL. It would double the memory of
 *	a display at rest, so it exists only for that time.
 * @saved_unlocked: the display is known to have saved "no data lock"; under the port lock
 * @firmware_tried: mo_report_firmware() has had its one try; under the port lock
 * @raw_glyphs: the raw command whose glyphs the display has loaded, or
 *	MO_NO_COMMAND; under the port lock
 */
struct mo_control {
	struct mo_loop *loop;
	struct mo_port *port;
	ktime_t attached_at;
	unsigned long gpio_lines;

	/* See above. */
	struct mutex screen_lock;
	struct mo_screen screen;
	struct list_head overlays;
	enum mo_rom rom;
	struct mo_draft *draft;

	bool saved_unlocked;
	bool firmware_tried;
	enum mo_command raw_glyphs;
};

/* These take the locks that they need, so the caller must hold neither screen nor port lock. */

/* editor.c. The first two return with the screen lock held, unless they fail. */
int mo_screen_lock(struct mo_control *control);
struct mo_draft *mo_edit_begin(struct mo_control *control);
void mo_edit_announce(struct mo_control *control, const char *text, bool until_written);
void mo_edit_close_writer(struct mo_control *control, struct mo_writer *writer);

/* identity.c */
void mo_control_init(struct mo_control *control, struct mo_loop *loop, enum mo_rom rom);
void mo_control_close(struct mo_control *control);
struct mo_identity mo_identity_detect(struct mo_control *control);
int mo_identity_may_change_model(struct mo_control *control);
int mo_identity_set(struct mo_control *control, const struct mo_identity *identity);

/* settings.c */
int mo_setting_set(struct mo_control *control, enum mo_setting setting, u32 value,
		   enum mo_origin origin);
int mo_remember_set(struct mo_control *control, bool on);

/* data_lock.c */
int mo_data_lock_set(struct mo_control *control, unsigned int value, bool save);

/* reset.c */
int mo_reset(struct mo_control *control);

/* keys.c */
void mo_keys_set_debounce(struct mo_control *control, unsigned int ms);
void mo_keys_start(struct mo_control *control);
int mo_keys_poll(struct mo_control *control);

/* report.c. The structures must come zeroed. */
int mo_report_info(struct mo_control *control, struct molcd_info *info);
int mo_report_screen(struct mo_control *control, struct molcd_screen *out);
ssize_t mo_report_text(struct mo_control *control, char *page);
int mo_report_firmware(struct mo_control *control);

/* save.c */
int mo_read_saved(struct mo_control *control, enum mo_command command, u8 *reply);

/* save.c, baud.c, address.c and raw.c. The caller must also have checked for CAP_SYS_ADMIN. */
int mo_save(struct mo_control *control, enum mo_command command, const u8 *args,
	    unsigned int count);
int mo_save_serial_number(struct mo_control *control, unsigned int number);
int mo_set_baud(struct mo_control *control, unsigned int baud);
int mo_set_baud_divisor(struct mo_control *control, unsigned int divisor);
int mo_set_address(struct mo_control *control, unsigned int address);
int mo_raw_command(struct mo_control *control, struct molcd_command *request);

/* editor.c. The caller must hold the screen lock, which the second releases. */
const struct mo_screen *mo_visible_screen(struct mo_control *control);
void mo_screen_unlock(struct mo_control *control);

/* editor.c. These must follow mo_edit_begin(), and the first releases the screen lock. */
int mo_edit_end(struct mo_control *control, int err);
int mo_edit_commit(struct mo_control *control, const struct mo_effects *effects);
void mo_edit_follow_identity(struct mo_control *control);
void mo_edit_follow_data_lock(struct mo_control *control);

/* settings.c and save.c. The caller must hold the port lock. */
unsigned int mo_remember_cost(struct mo_control *control);
bool mo_remember_pay(struct mo_control *control, unsigned int writes);
int mo_save_prepare(struct mo_control *control);

/* settings.c. These need no lock, and mo_setting_queue() may be called in any context. */
bool mo_caller_may_save(void);
int mo_setting_queue(struct mo_control *control, enum mo_setting setting, u32 value,
		     bool may_save);

#endif /* _MATRIX_ORBITAL_CONTROL_H */
