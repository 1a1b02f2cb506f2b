/* SPDX-License-Identifier: GPL-2.0 */
/* A display in memory, drawn by the driver's own text code. */
#ifndef MOCTL_PREVIEW_SIMULATION_H
#define MOCTL_PREVIEW_SIMULATION_H

#include "display/protocol.h"
#include "formats/settings.h"

struct simulation;
/* One open file of the display. */
struct writer;

struct simulation *simulation_create(const char *model);
void simulation_free(struct simulation *simulation);
int simulation_set(struct simulation *simulation, const char *name, const char *value);
void simulation_answer(struct simulation *simulation, struct message *message);

struct writer *simulation_open(struct simulation *simulation);
void simulation_write(struct writer *writer, const void *bytes, size_t count);
void simulation_close(struct writer *writer);

const struct molcd_info *simulation_info(const struct simulation *simulation);
const char *simulation_rom(const struct simulation *simulation);
void simulation_glass(const struct simulation *simulation, struct molcd_screen *glass);

#endif /* MOCTL_PREVIEW_SIMULATION_H */
