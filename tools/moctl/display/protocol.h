/* SPDX-License-Identifier: GPL-2.0 */
/*
 * How moctl talks to a preview. Beside the preview's path is a socket, which
 * keeps the bounds of packets. Each connection sends a message and gets it back
 * with the answer, any number of times.
 */
#ifndef MOCTL_DISPLAY_PROTOCOL_H
#define MOCTL_DISPLAY_PROTOCOL_H

#include <sys/un.h>

#include "base.h"

#define SOCKET_SUFFIX	"-socket"
/* Beside a preview's path, as /dev/lcd-keypad is beside /dev/lcd. */
#define KEYPAD_SUFFIX	"-keypad"
/* The most that one packet of text holds. */
#define PACKET_SIZE	65536

enum message_kind {
	MESSAGE_IOCTL,
	MESSAGE_GET,
	MESSAGE_SET,
	/* Does nothing, but like any message is answered once all earlier text is drawn. */
	MESSAGE_SYNC,
	/* From then on the connection is an open file of the display, and a packet is a write. */
	MESSAGE_OPEN,
};

struct message {
	uint32_t kind;
	int32_t error;		/* in the answer: 0 or a negative errno value */
	uint32_t request;	/* of an ioctl */
	char name[NAME_SIZE];	/* of a setting */
	union {
		char value[NAME_SIZE];
		struct molcd_info info;
		struct molcd_screen screen;
		struct molcd_glyph glyph;
		struct molcd_bar bar;
		uint32_t number;
	} arg;
};

bool preview_address(const char *path, struct sockaddr_un *address);

#endif /* MOCTL_DISPLAY_PROTOCOL_H */
