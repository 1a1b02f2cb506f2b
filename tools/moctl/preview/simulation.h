/* SPDX-License-Identifier: GPL-2.0 */
/* A display in memory: the driver's engine, and the settings that the kernel keeps beside it. */
#ifndef MOCTL_PREVIEW_SIMULATION_H
#define MOCTL_PREVIEW_SIMULATION_H

#include "display/protocol.h"
#include "formats/settings.h"

/* As in the driver, two things overrule the backlight's setting for a while. */
enum light { LIGHT_AS_SET, LIGHT_FLASHING, LIGHT_IDLE };

struct simulation {
	struct mo_engine *engine;
	struct mo_identity identity;
	struct molcd_info info;
	unsigned int values[ID_OPTION];		/* by id, but for the GPOs */
	enum light light;
	uint64_t light_ends;
};

int simulation_create(struct simulation *simulation, const char *model);
int simulation_set(struct simulation *simulation, const char *name, const char *value);
int simulation_get(const struct simulation *simulation, const char *name, char *text);
bool simulation_is_lit(const struct simulation *simulation);
bool simulation_note_activity(struct simulation *simulation);
void simulation_follow_clock(struct simulation *simulation);
void simulation_answer(struct simulation *simulation, struct message *message);
void simulation_write(struct simulation *simulation, struct mo_writer *writer, const void *bytes,
		      size_t count);

#endif /* MOCTL_PREVIEW_SIMULATION_H */
