/* SPDX-License-Identifier: GPL-2.0 */
/* Fresh workloads of the kinds in tools/bench/workloads, with random texts. */
#ifndef PLANNER_KINDS_H
#define PLANNER_KINDS_H

#include "model/protocol.h"
#include "workload.h"

void kinds_make(struct workload *workload, const char *kind, struct mo_size size);

#endif
