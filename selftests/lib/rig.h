/* SPDX-License-Identifier: GPL-2.0 */
/* Files, processes and waiting, for guest tests. Errors are returned as -errno. */
#ifndef SELFTESTS_RIG_H
#define SELFTESTS_RIG_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

#define RIG_PRINTF(format, first) __attribute__((__format__(__printf__, format, first)))
#define RIG_NOBODY	65534

/* On the arm64 board, which is slow and has sanitizers. */
bool rig_is_board(void);
bool rig_kernel_is_before(int major, int minor);
/* Whether to run the long soaks: on the board, unless SHORT=1 was given. */
bool rig_runs_full_counts(void);

long long rig_now_ms(void);
/* How long to wait for something that should happen at once. */
int rig_patience_ms(void);

/*
 * For loops that poll. The first call starts the clock; later ones pause a
 * little, and return false when patience has run out:
 *
 *	for (long long deadline = 0; rig_keep_waiting(&deadline);)
 *		if (done())
 *			return 0;
 *	return -ETIMEDOUT;
 */
bool rig_keep_waiting(long long *deadline);

/* A KTAP diagnostic; each line gets its "# ". */
void rig_log(const char *format, ...) RIG_PRINTF(1, 2);

/* Opens the kernel's log at its end; returns the file or -errno. */
int rig_watch_kernel_log(void);
/* How many of the lines that have come since the last call hold this text. */
int rig_count_logged(int log, const char *text);

/* The whole file without its last newline. */
int rig_read(const char *path, char *text, size_t size);
/* One write() to a file that exists. */
int rig_write(const char *path, const char *format, ...) RIG_PRINTF(2, 3);
/* The first path that matches a glob, or -ENOENT. path may be NULL. */
int rig_find(char *path, size_t size, const char *format, ...) RIG_PRINTF(3, 4);

/*
 * Run a shell command and return its exit status, or 128 + the signal. The
 * command "driver load|unload|reload [PARAMETER=VALUE]..." handles the modules.
 */
int rig_run(const char *format, ...) RIG_PRINTF(1, 2);
/* The same, keeping its output and errors without the last newline. */
int rig_capture(char *output, size_t size, const char *format, ...) RIG_PRINTF(3, 4);
/* Start a shell command with none of our files open, and return its pid. */
pid_t rig_spawn(const char *format, ...) RIG_PRINTF(1, 2);
/* Call function in a child, and return its pid. */
pid_t rig_fork(int (*function)(void *argument), void *argument);
/* Wait for that child. Gives the function's 0 or -errno, or -ECHILD if it was killed. */
int rig_join(pid_t pid);
/* Send a signal (0 for none) and wait for the end; SIGKILL follows a timeout. */
int rig_end(pid_t pid, int signal);

/* Call function in a child that is nobody and has no capability; returns its result. */
int rig_unprivileged(int (*function)(void *argument), void *argument);

#endif
