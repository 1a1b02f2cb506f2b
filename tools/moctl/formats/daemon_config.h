/* SPDX-License-Identifier: GPL-2.0 */
/* Reads from the configuration of LCDd or lcd4linux where it expects one of our displays. */
#ifndef MOCTL_FORMATS_DAEMON_CONFIG_H
#define MOCTL_FORMATS_DAEMON_CONFIG_H

#include "base.h"

/* Tells whether the @device of a configuration is @port. */
typedef bool (*port_test)(const char *device, const char *port);

bool lcdd_drives(FILE *config, port_test is_port, const char *port);
bool lcd4linux_drives(FILE *config, port_test is_port, const char *port);

#endif /* MOCTL_FORMATS_DAEMON_CONFIG_H */
