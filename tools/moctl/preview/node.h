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
	uint64_t file;		/* numbers the open files, from 1 */
};

/* What has become of the key that was sent last. */
enum key_fate {
	FATE_READ,
	FATE_UNREAD,
	FATE_LEFT,		/* its file was closed with the key unread */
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
	uint64_t files;			/* how many have been opened */
	const struct channel *keyed;	/* where the last key went, while that is open */
	bool key_left;
};

int node_create(struct node *node, struct simulation *simulation);
int node_poll_fds(const struct node *node, struct pollfd *fds);
int node_serve(struct node *node);
int node_look(struct node *node);
bool node_is_open(const struct node *node);
uint64_t node_key_taker(const struct node *node);
bool node_wants_keys(const struct node *node);
void node_send_key(struct node *node, const struct molcd_key *key);
enum key_fate node_key_fate(const struct node *node);
void node_destroy(struct node *node);

#endif /* MOCTL_PREVIEW_NODE_H */
