/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Passes on what a client saves. A *level* is the brightness, the contrast or the
 * colour. Clients fade those in hundreds of steps, each of which may ask for a save.
 * So a level that has just changed is saved again only once it has settled.
 */
#ifndef MOCTL_BRIDGE_SAVER_H
#define MOCTL_BRIDGE_SAVER_H

#include "display/display.h"
#include "standin.h"

#define REMEMBER	0x93

enum level {
	LEVEL_BRIGHTNESS = LENIENT_BRIGHTNESS,
	LEVEL_CONTRAST = LENIENT_CONTRAST,
	LEVEL_COLOUR,
	LEVELS
};

struct saver {
	bool allowed;
	struct {
		int value;		/* that the client asked for last, or UNSET */
		uint64_t settled;	/* when that will have stood for long enough */
		uint64_t due;		/* when to save it; NEVER if that is done */
	} levels[LEVELS];
};

/* Unless saving is @allowed, the process gives up the right to it. */
int saver_init(struct saver *saver, bool allowed);
/* While the right is laid aside, a change is not saved even under Remember. */
void saver_lay_aside(const struct saver *saver, bool aside);

/* A value that is merely repeated is not saved again, until saver_forget(). */
void saver_ask(struct saver *saver, enum level level, int value);
void saver_forget(struct saver *saver);
void saver_cancel(struct saver *saver, enum level level);
bool saver_is_due(const struct saver *saver, enum level level, uint64_t now);
uint64_t saver_deadline(const struct saver *saver);

/* These two return 0 or an errno value. The first also makes the value the one in force. */
int saver_send_level(struct saver *saver, const struct display *display, enum level level);
int saver_send_command(const struct display *display, const struct lenient_effects *command);
/* Whether @command saves something other than a level, and may be passed on. */
bool saver_passes(const struct saver *saver, const struct lenient_effects *command);

#endif /* MOCTL_BRIDGE_SAVER_H */
