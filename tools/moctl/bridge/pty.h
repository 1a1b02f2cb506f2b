/* SPDX-License-Identifier: GPL-2.0 */
/* The pty that clients open in place of a serial port. */
#ifndef MOCTL_BRIDGE_PTY_H
#define MOCTL_BRIDGE_PTY_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

struct pty {
	int master;
	int events;		/* readable when pty_read() has news */
	int closes;		/* an inotify descriptor, or -1 */
	bool closing;		/* a writer has closed it, and may have left bytes unread */
	bool has_output;	/* that a client may have left unread */
	bool acts_as_port;	/* with the driver's help */
	bool was_used;		/* since pty_is_locked() last looked */
	char name[32];
};

/* Who has gone, of those who may have written the bytes read so far. */
enum pty_gone { PTY_NOBODY, PTY_SOMEONE, PTY_EVERYONE };

/* Members of @group may open it; if that is NULL, those who may open serial ports. */
int pty_create(struct pty *pty, const char *group);
void pty_destroy(struct pty *pty);
/* Returns the number of bytes, which may be 0. */
size_t pty_read(struct pty *pty, uint8_t *bytes, size_t size, enum pty_gone *gone);
/* Whether nobody can open it any more, because a client has left TIOCEXCL behind. */
bool pty_is_locked(struct pty *pty);
/* As on a serial port, bytes for which there is no client or no room are lost. */
void pty_write(struct pty *pty, const uint8_t *bytes, size_t count);

#endif /* MOCTL_BRIDGE_PTY_H */
