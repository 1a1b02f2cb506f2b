// SPDX-License-Identifier: GPL-2.0
/* Linked into a program that has no sanitizer, to tell selftests/lib/host.sh of a crash. */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char crash_record[4096];

static void record_crash(int number)
{
	static const char text[] = "a program crashed\n";
	int file = open(crash_record, O_WRONLY | O_CREAT | O_APPEND, 0644);

	if (write(file, text, sizeof(text) - 1) < 0)
		_exit(128 + number);
	raise(number);
}

static void __attribute__((constructor)) watch_for_crashes(void)
{
	static const int fatal[] = { SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, 0 };
	/* For when the program's own stack has overflowed. */
	static char spare[65536];
	stack_t stack = { .ss_sp = spare, .ss_size = sizeof(spare) };
	struct sigaction action = { .sa_flags = SA_ONSTACK | SA_RESETHAND };

	if (!getenv("TEST_RECORD"))
		return;
	snprintf(crash_record, sizeof(crash_record), "%s.crash", getenv("TEST_RECORD"));
	action.sa_handler = record_crash;
	sigaltstack(&stack, NULL);
	for (const int *number = fatal; *number; number++)
		sigaction(*number, &action, NULL);
}
