/* SPDX-License-Identifier: GPL-2.0 */
/* What every file of moctl may use: the C library, the driver's types and the tools' library. */
#ifndef MOCTL_BASE_H
#define MOCTL_BASE_H

#include <linux/matrix_orbital.h>
#include <stdio.h>
#include <unistd.h>

#include "causes.h"
#include "lib/lib.h"
#include "shim/kernel.h"

/* The driver's own headers need the shim. */
#include "engine/engine.h"
#include "model/settings.h"
#include "text/encodings.h"

#define NAME_SIZE	32

#endif /* MOCTL_BASE_H */
