/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The mirror makes the real display show what the stand-in does. While there is
 * no display, its functions do nothing. What the driver refuses is reported
 * once, and the bridge goes on.
 */
#ifndef MOCTL_BRIDGE_MIRROR_H
#define MOCTL_BRIDGE_MIRROR_H

#include "display.h"
#include "standin.h"

struct mirror {
	struct standin *standin;
	struct display *display;	/* NULL while there is none */
	bool saves;			/* what the client saves is saved in the display */
	bool failed;			/* the bus or the display has; call mirror_start() later */

	int sent[STANDIN_SETTINGS];	/* or UNSET */
	char frame[FRAME_SIZE];		/* the last that was written, or a blank one */
	bool in_use;			/* the client has drawn, so the screen is its own */
	bool must_draw;			/* even a frame that is the same as the last */
	bool must_load_bank;
	unsigned int reported;
};

int mirror_init(struct mirror *mirror, struct standin *standin, bool saves);
/* Has the stand-in imitate @display, and sends all that the client has asked for. */
void mirror_start(struct mirror *mirror, struct display *display);
void mirror_stop(struct mirror *mirror);

/* Gives the stand-in a byte from the client. Settings are sent at once, the screen is not. */
void mirror_feed(struct mirror *mirror, uint8_t byte);
/* The next client's settings are sent even if the last one's were the same. */
void mirror_forget_settings(struct mirror *mirror);
bool mirror_has_new_frame(const struct mirror *mirror);
void mirror_draw(struct mirror *mirror);

#endif /* MOCTL_BRIDGE_MIRROR_H */
