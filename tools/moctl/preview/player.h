/* SPDX-License-Identifier: GPL-2.0 */
/* Plays a scenario. It never blocks, since the same process serves the display. */
#ifndef MOCTL_PREVIEW_PLAYER_H
#define MOCTL_PREVIEW_PLAYER_H

#include "pad.h"
#include "scenario.h"

enum player_state {
	PLAYING,
	FINISHED,
	FAILED,			/* and that has been reported */
};

struct player {
	struct scenario scenario;
	struct pad *pad;
	const struct simulation *simulation;
	bool json;
	enum player_state state;
	int command_status;	/* the caller keeps this up to date */
	bool status_checked;	/* a step has asked for that very status */
	unsigned int timeout_ms;

	struct step *step;	/* the one that is being played */
	uint64_t began;
	const char *keys;	/* those that it has yet to press */
	unsigned int repeats;	/* that it has made */
};

void player_begin(struct player *player, struct pad *pad, bool json);
void player_advance(struct player *player);
void player_interrupt(struct player *player);
void player_end(struct player *player);

#endif /* MOCTL_PREVIEW_PLAYER_H */
