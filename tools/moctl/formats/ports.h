/* SPDX-License-Identifier: GPL-2.0 */
/* ports.conf: which ports have a display, and how to set it up. */
#ifndef MOCTL_FORMATS_PORTS_H
#define MOCTL_FORMATS_PORTS_H

#include "textfile.h"

#define PORTS_CONF	SYSCONFDIR "/matrix-orbital/ports.conf"
#define OPTIONS_SIZE	512
#define BRIDGE_PATH_SIZE 56

struct port_rule {
	unsigned int line;
	bool faulty;			/* failure() says why, and the rest is incomplete */
	const char *pattern;
	bool attach;
	char options[OPTIONS_SIZE];	/* for `moctl attach` */
	/* Three of those options, each empty if it is not given. */
	char model[NAME_SIZE];
	char size[NAME_SIZE];
	char profile[OPTIONS_SIZE];
	/* For `moctl bridge`, likewise. */
	char bridge[BRIDGE_PATH_SIZE];
	char encoding[NAME_SIZE];
};

int ports_check_firmware(const char *version);
bool ports_next(struct port_rule *rule, struct text *text);
bool ports_match(struct port_rule *rule, struct text *text, char **names, int count);

#endif /* MOCTL_FORMATS_PORTS_H */
