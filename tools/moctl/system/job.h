/* SPDX-License-Identifier: GPL-2.0 */
/* A shell command that does not outlive this program, even if that is killed. */
#ifndef MOCTL_SYSTEM_JOB_H
#define MOCTL_SYSTEM_JOB_H

#include "base.h"

/* How long the processes of a job have between SIGTERM and SIGKILL. */
#define JOB_GRACE_MS	500

struct job {
	pid_t keeper;		/* the child that watches over it; 0 if the job does not run */
	int status;		/* once it has ended, as a shell gives it */
};

/* The caller must have its signals from open_stop_signals(SIGCHLD). */
int job_start(struct job *job, const char *command, int *output);
void job_stop(const struct job *job);
bool job_runs(struct job *job);

#endif /* MOCTL_SYSTEM_JOB_H */
