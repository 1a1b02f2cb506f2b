// SPDX-License-Identifier: GPL-2.0
/* Usage: [PARTS='PART...'] mobench WORKLOAD.json... */
#include <err.h>

#include "bench.h"

static const struct part {
	const char *name;
	void (*measure)(char **paths);
} parts[] = {
	{ "bytes", measure_bytes },
	{ "drawing", measure_drawing },
	{ "idle", measure_idle },
	{ "latency", measure_latency },
	{ "menu", measure_menu },
	{ "boot", measure_boot },
	{ "clear", measure_clear },
	{ "flood", measure_flood },
	{ "waits", measure_waits },
	{ "i2c", measure_i2c },
	{ "scale", measure_scale },
};

/* A bit for each part; all of them if @names has none. */
static unsigned int choose_parts(char *names)
{
	unsigned int chosen = 0;

	for (char *name = strtok(names, " "); name; name = strtok(NULL, " ")) {
		size_t i = 0;

		while (i < ARRAY_SIZE(parts) && strcmp(parts[i].name, name))
			i++;
		if (i == ARRAY_SIZE(parts))
			errx(2, "no part is named %s", name);
		chosen |= 1U << i;
	}
	return chosen ?: ~0U;
}

int main(int argc, char **argv)
{
	unsigned int chosen = choose_parts(strdupa(getenv("PARTS") ?: ""));

	if (argc < 2 || access("/dev/rig", F_OK))
		errx(2, "this runs only in the test guest: use \"make bench\"");

	setlinebuf(stdout);
	table_begin();
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		srandom(1);
		if (chosen & 1U << i)
			parts[i].measure(argv + 1);
	}
	return table_end() ? 1 : 0;
}
