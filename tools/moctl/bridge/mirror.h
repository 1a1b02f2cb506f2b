/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The mirror makes the real display show what the stand-in does. While there is
 * no display, its functions do nothing. What the driver refuses is reported
 * once, and the bridge goes on.
 *
 * A setting that the client has made *stands* until the client goes, or a rival
 * sets it. Only one that stands is sent again to a new display. One that has never
 * got through is sent late unless a rival has set it, or it would switch an output
 * on for a client that has gone.
 */
#ifndef MOCTL_BRIDGE_MIRROR_H
#define MOCTL_BRIDGE_MIRROR_H

#include "display/display.h"
#include "rivals.h"
#include "saver.h"
#include "standin.h"

struct mirror {
	struct lenient *standin;
	struct display *display;	/* NULL while there is none */
	struct saver saver;
	bool shares_glyphs;		/* with the driver, which draws characters with them */
	bool failed;			/* the bus or the display has; call mirror_start() later */
	bool hurried;			/* waits for the display only in mirror_finish() */

	int asked[LENIENT_SETTINGS];	/* the client's last values, or UNSET */
	unsigned int standing;		/* a bit for each setting that stands */
	unsigned int unsent;		/* that has never got through */
	unsigned int to_restore;	/* that stands, and that a new display has yet to get */
	struct rivals rivals;
	uint64_t next_look;		/* for rivals */
	uint64_t data_expires;		/* the stand-in's copy of the customer data */

	char frame[FRAME_SIZE];		/* the last that was written, or a blank one */
	bool in_use;			/* the client has drawn, so the screen is its own */
	bool must_draw;			/* even a frame that is the same as the last */
	bool cleared;			/* the client has cleared the screen since that frame */
	unsigned int glyphs_held;	/* a bit for each slot that a frame has defined */
	int bank;			/* of glyphs, that the client loaded last; or UNSET */
	bool must_load_bank;
	unsigned int reported;
};

int mirror_init(struct mirror *mirror, struct lenient *standin, bool saves);
/* @display has arrived. It lacks every setting, and gets none before mirror_start(). */
void mirror_expect(struct mirror *mirror, const struct display *display);
/* Has the stand-in imitate @display, and sends the screen and the settings that it lacks. */
void mirror_start(struct mirror *mirror, struct display *display);
void mirror_stop(struct mirror *mirror);

/* Gives the stand-in a byte from the client. Settings are sent at once, the screen is not. */
void mirror_feed(struct mirror *mirror, uint8_t byte);
/* A client has gone. Unless it was the @last, the settings may have been another's. */
void mirror_client_left(struct mirror *mirror, bool last);
/* Looks for rivals, and saves, if that is due. Returns when to call it again, or NEVER. */
uint64_t mirror_update(struct mirror *mirror);
bool mirror_has_new_frame(const struct mirror *mirror);
void mirror_draw(struct mirror *mirror);
/* Sends what is left, and waits until the display has it. */
int mirror_finish(struct mirror *mirror);

#endif /* MOCTL_BRIDGE_MIRROR_H */
