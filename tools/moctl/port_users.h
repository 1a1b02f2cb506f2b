/* SPDX-License-Identifier: GPL-2.0 */
/* Whether a serial port is another program's. Each check fails with that program's name. */
#ifndef MOCTL_PORT_USERS_H
#define MOCTL_PORT_USERS_H

int port_check_unused(const char *port);
int port_check_unclaimed(const char *port);

#endif /* MOCTL_PORT_USERS_H */
