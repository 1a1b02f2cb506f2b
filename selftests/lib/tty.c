// SPDX-License-Identifier: GPL-2.0
/* The process that holds the line discipline. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/matrix_orbital.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "internal.h"

#define DISCIPLINE	29

static int set_discipline(const char *path, unsigned int baud, bool model_follows)
{
	struct termios2 raw = {
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL,
		.c_cc[VEOL] = model_follows ? MOLCD_TTY_MODEL_FOLLOWS : 0,
		.c_ispeed = baud,
		.c_ospeed = baud,
	};
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK), discipline = DISCIPLINE;

	if (fd < 0 || ioctl(fd, TCSETS2, &raw) || ioctl(fd, TIOCSETD, &discipline))
		return -errno;
	return 0;
}

static void hold(const char *path, unsigned int baud, bool model_follows, int report)
{
	int error;

	dup2(report, STDOUT_FILENO);
	closefrom(STDERR_FILENO);
	signal(SIGTERM, SIG_DFL);
	error = set_discipline(path, baud, model_follows);
	if (write(STDOUT_FILENO, &error, sizeof(error)) < 0 || error)
		_exit(1);
	for (;;)
		pause();
}

pid_t tty_hold(const char *path, unsigned int baud, bool model_follows)
{
	int error = -ECHILD, report[2];
	pid_t pid;

	if (pipe2(report, O_CLOEXEC))
		return -errno;
	pid = fork();
	if (!pid)
		hold(path, baud, model_follows, report[1]);
	close(report[1]);
	if (TEMP_FAILURE_RETRY(read(report[0], &error, sizeof(error))) < 0)
		error = -errno;
	close(report[0]);
	if (error && pid > 0)
		rig_end(pid, SIGKILL);
	return error ?: pid;
}

int tty_stop_output(const char *path, bool stop)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC), error;

	if (fd < 0)
		return -errno;
	error = ioctl(fd, TCXONC, stop ? TCOOFF : TCOON) ? -errno : 0;
	close(fd);
	return error;
}

/* The youngest process, other than the emulator and this one, that has the tty open. */
pid_t tty_find_holder(const char *path, pid_t emulator)
{
	char target[PATH_MAX];
	pid_t holder = 0;
	glob_t files;

	if (glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &files))
		return 0;
	for (size_t i = 0; i < files.gl_pathc; i++) {
		pid_t pid = atoi(files.gl_pathv[i] + strlen("/proc/"));

		if (pid > holder && pid != emulator && pid != getpid() &&
		    realpath(files.gl_pathv[i], target) && !strcmp(target, path))
			holder = pid;
	}
	globfree(&files);
	return holder;
}
