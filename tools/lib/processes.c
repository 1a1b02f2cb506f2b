// SPDX-License-Identifier: GPL-2.0
/* Signals and child processes. */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib.h"

#define EXIT_CANNOT_RUN	126
#define EXIT_NOT_FOUND	127

/* Returns a signalfd for the signals that ask to stop, and for @others, which end with 0. */
int open_signals(const int *others)
{
	sigset_t signals;
	int fd;

	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGHUP);
	while (*others)
		sigaddset(&signals, *others++);
	/* If it came ignored, the end of a child would go unreported. */
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	fd = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
	if (fd < 0)
		return fail("cannot wait for signals: %s", strerror(errno));
	return fd;
}

/* The same with @another signal, unless that is 0. */
int open_stop_signals(int another)
{
	return open_signals((int[]){ another, 0 });
}

/* Prints the id of the new process, and returns only in that. It keeps the standard error. */
int go_to_background(void)
{
	pid_t child = fork();

	if (child < 0)
		return fail("cannot go to the background: %s", strerror(errno));
	if (child > 0) {
		printf("%d\n", child);
		_exit(fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS);
	}
	setsid();
	if (!freopen("/dev/null", "r", stdin) || !freopen("/dev/null", "w", stdout))
		return fail("cannot open /dev/null: %s", strerror(errno));
	return 0;
}

/* For a child after fork(). It undoes what the tools do to signals, and fails as a shell does. */
void become_command(char **command)
{
	sigset_t none;
	int error;

	signal(SIGPIPE, SIG_DFL);
	signal(SIGTTOU, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(command[0], command);
	error = errno;
	note("cannot run %s: %s", command[0], strerror(error));
	_exit(error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/* @how is what waitpid() gives. */
int shell_status(int how)
{
	return WIFEXITED(how) ? WEXITSTATUS(how) : EXIT_SIGNALLED + WTERMSIG(how);
}

/* Ends as if the signal had not been caught, which a shell and systemd tell from a failure. */
void die_of(int number)
{
	sigset_t none;

	signal(number, SIG_DFL);
	raise(number);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	_exit(EXIT_SIGNALLED + number);
}

/* Returns whether @child has ended, and then sets @status as a shell would. */
bool has_ended(pid_t child, int *status)
{
	int how;

	if (child <= 0 || waitpid(child, &how, WNOHANG) != child)
		return false;
	*status = shell_status(how);
	return true;
}
