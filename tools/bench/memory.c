// SPDX-License-Identifier: GPL-2.0
/* Kernel memory, to the object. */
#include <err.h>
#include <fcntl.h>
#include <glob.h>

#include "bench.h"

#define TRACING		"/sys/kernel/tracing/"
#define MAX_CACHES	512
/* kfree_rcu() may collect for five. */
#define GRACE_SECONDS	6
#define MAX_READINGS	6
#define STEADY_KIB	1

/* All stay open, since opening a file allocates. */
static struct {
	int drop_caches, slabinfo, meminfo, shrink[MAX_CACHES];
	size_t caches;
} files;

static int open_file(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC);

	if (fd < 0)
		err(2, "%s", path);
	return fd;
}

static void open_files(void)
{
	glob_t found;

	if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &found) || found.gl_pathc >= MAX_CACHES)
		errx(2, "cannot list /sys/kernel/slab");
	for (size_t i = 0; i < found.gl_pathc; i++)
		files.shrink[files.caches++] = open_file(found.gl_pathv[i], O_WRONLY);
	globfree(&found);
	/* Each of those writes takes its buffer from this cache. */
	files.shrink[files.caches++] = open_file("/sys/kernel/slab/kmalloc-8/shrink", O_WRONLY);

	files.drop_caches = open_file("/proc/sys/vm/drop_caches", O_WRONLY);
	files.slabinfo = open_file("/proc/slabinfo", O_RDONLY);
	files.meminfo = open_file("/proc/meminfo", O_RDONLY);
}

static void poke(int fd, const char *digit)
{
	if (pwrite(fd, digit, 1, 0) != 1)
		err(2, "cannot make the kernel free memory");
}

static char *contents(int fd)
{
	static char text[1 << 16];
	size_t length = 0;
	ssize_t got;

	while ((got = pread(fd, text + length, sizeof(text) - 1 - length, length)) > 0)
		length += got;
	text[length] = '\0';
	return text;
}

static double meminfo_kib(const char *key)
{
	return atof(strstr(contents(files.meminfo), key) + strlen(key));
}

/* Objects that wait for a grace period, or in a processor's own slab, count as in use. */
static void free_what_is_unused(void)
{
	for (int round = 0; round < 3; round++) {
		poke(files.drop_caches, "2");
		sleep(GRACE_SECONDS);
	}
	for (size_t i = 0; i < files.caches; i++)
		poke(files.shrink[i], "1");
}

static double read_memory_kib(void)
{
	double kib = 0;

	if (!files.caches) {
		open_files();
		contents(files.slabinfo);
		contents(files.meminfo);
	}
	free_what_is_unused();

	for (char *line = strtok(contents(files.slabinfo), "\n"); line; line = strtok(NULL, "\n")) {
		unsigned long objects, size;

		if (sscanf(line, "%*s %lu %*u %lu", &objects, &size) == 2)
			kib += objects * size / 1024.0;
	}
	return kib + meminfo_kib("\nVmallocUsed:");
}

/* Some of what a detach leaves is freed only after a first reading. */
double kernel_memory_kib(void)
{
	double kib = read_memory_kib();

	for (int reading = 1; reading < MAX_READINGS; reading++) {
		double last = kib;

		kib = read_memory_kib();
		if (fabs(kib - last) < STEADY_KIB)
			return kib;
	}
	errx(1, "the kernel's memory does not come to rest");
}

void own_memory_start(void)
{
	/* So soon after the boot, all hashed addresses read the same. */
	MUST(rig_write(TRACING "options/hash-ptr", "0"));
	MUST(rig_write(TRACING "events/kmem/kmalloc/enable", "1"));
	MUST(rig_write(TRACING "events/kmem/kfree/enable", "1"));
}

/* An event names the module of its caller, so no function of the driver need be known here. */
struct own_memory own_memory_stop(void)
{
	static const char sum[] =
		"{ block = $0; sub(/.* ptr=/, \"\", block); sub(/ .*/, \"\", block) }\n"
		"/ kmalloc: .*\\[matrix_orbital/ { all += $2; held += size[block] = $2 + 0 }\n"
		"/ kfree: / { held -= size[block]; delete size[block] }\n"
		"END { print all, held; exit !all }";
	char bytes[64], *rest = bytes;
	struct own_memory own;

	MUST(rig_write(TRACING "events/kmem/enable", "0"));
	MUST(-rig_capture(bytes, sizeof(bytes), "awk -F bytes_alloc= '%s' %s && : >%s", sum,
			  TRACING "trace", TRACING "trace"));
	own.allocated_kib = strtod(rest, &rest) / 1024;
	own.held_kib = strtod(rest, &rest) / 1024;
	return own;
}
