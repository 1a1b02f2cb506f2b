// SPDX-License-Identifier: GPL-2.0
/* Clocks and statistics. */
#include <err.h>
#include <glob.h>
#include <time.h>

#include "bench.h"

#define NS_PER_MS	1e6

long long must(long long result, const char *call, const char *where)
{
	if (result < 0)
		errx(2, "%s: %s: %s", where, call, strerror(-result));
	return result;
}

double exact_ms(void)
{
	return now_ns() / NS_PER_MS;
}

void sleep_until_ms(double when)
{
	struct timespec until = { when / 1000, fmod(when, 1000) * NS_PER_MS };

	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}

void sleep_until_phase(double share)
{
	sleep_until_ms((floor(exact_ms() / TICK_MS) + 1 + share) * TICK_MS);
}

static int by_value(const void *left, const void *right)
{
	double a = *(const double *)left, b = *(const double *)right;

	return (a > b) - (a < b);
}

double median(double *values, size_t count)
{
	qsort(values, count, sizeof(*values), by_value);
	return values[count / 2];
}

double received_ms(const struct lcd *lcd, int byte)
{
	static char trace[1 << 16];

	MUST(emu_ask(lcd, trace, sizeof(trace), "trace"));
	for (char *line = strtok(trace, "\n"); line; line = strtok(NULL, "\n"))
		if (strtol(line, &line, 16) == byte || byte < 0)
			return strtoull(line, NULL, 10) / NS_PER_MS;
	errx(2, "the byte that was waited for is not in the emulator's trace");
}

double workers_cpu_ms(void)
{
	char path[64], text[128];
	glob_t processes;
	double ns = 0;

	if (glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &processes))
		errx(2, "/proc is empty");
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		snprintf(path, sizeof(path), "%s/comm", processes.gl_pathv[i]);
		if (rig_read(path, text, sizeof(text)) || strstr(text, "kworker") != text)
			continue;
		snprintf(path, sizeof(path), "%s/schedstat", processes.gl_pathv[i]);
		MUST(rig_read(path, text, sizeof(text)));
		ns += atof(text);
	}
	globfree(&processes);
	return ns / NS_PER_MS;
}

long long process_figure(pid_t process, const char *name)
{
	char path[32], key[64], text[4096];

	snprintf(path, sizeof(path), "/proc/%d/status", process);
	snprintf(key, sizeof(key), "\n%s:", name);
	MUST(rig_read(path, text, sizeof(text)));
	if (!strstr(text, key))
		errx(2, "%s has no %s", path, name);
	return atoll(strstr(text, key) + strlen(key));
}

/* Of the ASCII that every ROM has. */
void random_text(char *text, unsigned int length)
{
	while (length--) {
		char c = '!' + random() % ('}' - '!');

		*text++ = c == '\\' ? '}' : c;
	}
}
