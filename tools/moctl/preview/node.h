/* SPDX-License-Identifier: GPL-2.0 */
/* What stands in for /dev/lcd: a path that anyone can write to, and moctl's socket. */
#ifndef MOCTL_PREVIEW_NODE_H
#define MOCTL_PREVIEW_NODE_H

#include <poll.h>

#include "simulation.h"

#define NODE_MAX_CHANNELS	128
#define NODE_FDS		(1 + NODE_MAX_CHANNELS)
#define NODE_PATH_SIZE		96

/* A FIFO, or a connection to the socket. */
struct channel {
	int fd;			/* -1 if it is unused, or is the FIFO now at the path */
	bool is_fifo;
	struct mo_writer *writer; /* NULL for a FIFO that nobody has open, and for messages */
	bool plugged;		/* a FIFO whose writer must wait */
};

struct node {
	struct simulation *simulation;
	char directory[NODE_PATH_SIZE - NAME_SIZE / 2];
	char path[NODE_PATH_SIZE];
	int listener;
	struct channel channels[NODE_MAX_CHANNELS];
	struct channel *offered;	/* the FIFO at the path */
	int keeper;			/* a write end of that, which keeps its contents */
	int turn;			/* the channel that was unplugged last */
	bool admitted;			/* the last look has let a writer in */
	unsigned int look_ms;
	uint64_t next_look;
};

int node_create(struct node *node, struct simulation *simulation);
int node_poll_fds(const struct node *node, struct pollfd *fds);
int node_serve(struct node *node);
int node_look(struct node *node);
void node_destroy(struct node *node);

#endif /* MOCTL_PREVIEW_NODE_H */
