// SPDX-License-Identifier: GPL-2.0
/*
 * Between this program and each command stands a keeper. It is told when this
 * program dies, and it inherits every process that the command leaves behind,
 * also one that has left the command's process group.
 */

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include "job.h"

struct keeper {
	int signals;
	pid_t shell;		/* also the id of its process group */
	int status;		/* -1 while the shell runs */
};

static void __attribute__((__noreturn__)) become_shell(const char *command, int output)
{
	setpgid(0, 0);
	dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
	if (output >= 0) {
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
	}
	become_command((char *[]){ "/bin/sh", "-c", (char *)command, NULL });
}

/* A keeper that held the display open would keep its overlay on show. */
static void close_all_files(void)
{
	glob_t files;

	if (glob("/proc/self/fd/*", GLOB_NOSORT, NULL, &files))
		return;
	for (size_t i = 0; i < files.gl_pathc; i++)
		close(atoi(last_part(files.gl_pathv[i])));
	globfree(&files);
}

/* @process is its directory in /proc. Returns 0 if it has gone. */
static pid_t parent_of(const char *process)
{
	char text[PATH_MAX], *after_name;
	ssize_t length;
	int file;

	snprintf(text, sizeof(text), "%s/stat", process);
	file = open(text, O_RDONLY);
	length = read(file, text, sizeof(text) - 1);
	close(file);
	after_name = length > 0 ? memrchr(text, ')', length) : NULL;
	/* A letter for its state comes first. */
	return after_name ? atoi(after_name + strlen(") S ")) : 0;
}

static void signal_children(int number)
{
	glob_t all;

	if (glob("/proc/[1-9]*", GLOB_NOSORT, NULL, &all))
		return;
	for (size_t i = 0; i < all.gl_pathc; i++)
		if (parent_of(all.gl_pathv[i]) == getpid())
			kill(atoi(last_part(all.gl_pathv[i])), number);
	globfree(&all);
}

/* Returns whether any child is left. */
static bool reap(struct keeper *keeper)
{
	pid_t child;
	int how;

	while ((child = waitpid(-1, &how, WNOHANG)) > 0)
		if (child == keeper->shell)
			keeper->status = shell_status(how);
	return !child;
}

/* Returns 0 at the @deadline. */
static int next_signal(const struct keeper *keeper, uint64_t deadline)
{
	struct pollfd event = { .fd = keeper->signals, .events = POLLIN };
	struct signalfd_siginfo info;

	poll(&event, 1, ms_until(deadline));
	return read(keeper->signals, &info, sizeof(info)) > 0 ? info.ssi_signo : 0;
}

static void end_everything(struct keeper *keeper)
{
	uint64_t deadline = deadline_after(JOB_GRACE_MS);

	kill(-keeper->shell, SIGTERM);
	if (reap(keeper))
		signal_children(SIGTERM);
	while (reap(keeper) && ms_until(deadline))
		next_signal(keeper, deadline);

	kill(-keeper->shell, SIGKILL);
	/* Each child that dies may leave its own children to us. */
	while (reap(keeper)) {
		signal_children(SIGKILL);
		next_signal(keeper, NEVER);
	}
}

/* Returns the command's status. */
static int keep(pid_t parent, const char *command, int output)
{
	struct keeper keeper = { .status = -1 };
	bool stopped = false;

	setsid();
	prctl(PR_SET_CHILD_SUBREAPER, 1L);
	prctl(PR_SET_PDEATHSIG, (long)SIGTERM);
	keeper.shell = getppid() == parent ? fork() : -1;
	if (keeper.shell < 0)
		return EXIT_FAILURE;
	if (!keeper.shell)
		become_shell(command, output);
	/* Both do this, since either may run first. */
	setpgid(keeper.shell, keeper.shell);
	close_all_files();

	keeper.signals = open_stop_signals(SIGCHLD);
	while (keeper.signals >= 0 && !stopped && reap(&keeper) && keeper.status < 0) {
		int number = next_signal(&keeper, NEVER);

		stopped = number && number != SIGCHLD;
	}
	if (keeper.status < 0 || output >= 0)
		end_everything(&keeper);
	return keeper.status;
}

/*
 * A job that is run for what it prints gives that at @output, with its errors, and
 * whatever it leaves running is ended with it. If @output is NULL, the job is run
 * for what it does, and may start a daemon. Neither kind has any input.
 */
int job_start(struct job *job, const char *command, int *output)
{
	int ends[2] = { -1, -1 };
	pid_t parent = getpid(), keeper;

	if (output && pipe2(ends, O_CLOEXEC))
		return fail("cannot make a pipe: %s", strerror(errno));
	keeper = fork();
	if (!keeper)
		_exit(keep(parent, command, ends[1]));
	if (keeper < 0)
		fail("cannot start a process: %s", strerror(errno));
	close(ends[1]);
	if (keeper < 0) {
		close(ends[0]);
		return -1;
	}
	job->keeper = keeper;
	if (output) {
		fcntl(ends[0], F_SETFL, O_NONBLOCK);
		*output = ends[0];
	}
	return 0;
}

/* Does not wait. A process that is stuck in the kernel keeps the job running. */
void job_stop(const struct job *job)
{
	if (job->keeper)
		kill(job->keeper, SIGTERM);
}

bool job_runs(struct job *job)
{
	if (has_ended(job->keeper, &job->status))
		job->keeper = 0;
	return job->keeper;
}
