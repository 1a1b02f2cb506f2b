// SPDX-License-Identifier: GPL-2.0
/* What all three programs can be measured on: bytes, idleness and delay. */
#include <err.h>
#include <poll.h>
#include <sys/inotify.h>

#include "bench.h"

#define IDLE_SECONDS	5
#define REWRITES	16
#define LATENCY_SAMPLES	101
#define PHASE_STRIDE	39
#define CHANGED_CELL	9
#define BRIDGE_MARGIN	1.1
#define BRIDGE_DELAY_MS	10
#define BRIDGED		"  LCDd through the bridge"

static const enum column programs[] = { DRIVER, LCDD, LCD4LINUX };
static const char still[] = "CPU  10%  Load 0.02 Mem  41%  Temp 48C  ";

/* Stops the client afterwards, as do the other functions that take one. */
static void play(struct client *client, const struct workload *workload, struct result *result)
{
	client_show(client, workload->frames[0]);
	client_count_start(client);
	for (unsigned int frame = 1; frame < workload->count; frame++)
		client_show(client, workload->frames[frame]);
	client_count_end(client, result, workload->count - 1);
	client_stop(client);
}

static void run_workload(const struct workload *workload)
{
	struct result result = { .target = NAN, .must_beat_peers = true, .decimals = 2 };
	struct result bridged = { .values = NO_VALUES, .decimals = 2 };
	struct client client;
	char label[64];

	for (const struct workload_goal *goal = workload_goals; goal->name; goal++)
		if (!strcmp(goal->name, workload->name))
			result.target = goal->target;

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		client_start(&client, programs[i], LCD_PTY, workload->cols, workload->rows);
		play(&client, workload, &result);
	}
	snprintf(label, sizeof(label), "%s, %ux%u", workload->name, workload->cols, workload->rows);
	table_row(label, &result);

	client_start_bridged(&client, workload->cols, workload->rows);
	play(&client, workload, &bridged);
	bridged.target = result.values[DRIVER] * BRIDGE_MARGIN;
	table_row(BRIDGED, &bridged);
}

void measure_bytes(char **paths)
{
	static struct workload workload;

	table_heading("Bytes a frame; must also be fewer than each peer's");
	for (; *paths; paths++) {
		const char *error = workload_load(&workload, *paths);

		if (error)
			errx(2, "%s: %s", basename(*paths), error);
		run_workload(&workload);
	}
}

struct idle_results {
	struct result bytes, wakeups, rewrites;
};

static void stay_idle(struct client *client, struct idle_results *results)
{
	double before;

	client_show(client, still);
	client_count_start(client);
	before = client_wakeups(client);
	sleep(IDLE_SECONDS);
	results->wakeups.values[client->column] = (client_wakeups(client) - before) / IDLE_SECONDS;
	client_count_end(client, &results->bytes, IDLE_SECONDS);

	MUST(emu_do(&client->lcd, "zero"));
	for (int frame = 0; frame < REWRITES; frame++) {
		client_send(client, still);
		usleep(TICK_MS * 1000);
	}
	client_count_end(client, &results->rewrites, REWRITES);
	client_stop(client);
}

void measure_idle(char **paths)
{
	static const struct result none = { .values = NO_VALUES };
	struct idle_results alone = { none, none, none }, bridged = alone;
	struct client client;

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		client_start(&client, programs[i], LCD_PTY, 20, 2);
		stay_idle(&client, &alone);
	}
	client_start_bridged(&client, 20, 2);
	stay_idle(&client, &bridged);

	table_heading("Nothing changes");
	table_row("bytes a second", &alone.bytes);
	table_row(BRIDGED, &bridged.bytes);
	table_row("wake-ups a second", &alone.wakeups);
	table_row("bytes for an identical frame", &alone.rewrites);
	table_row(BRIDGED, &bridged.rewrites);
}

/* Up to the changed character, which the driver hands over together with its first byte. */
static double time_request(struct client *client, const char *frame, int sample)
{
	double sent;

	/* Out of order, since LCDd reads requests on a timer that drifts against its ticks. */
	sleep_until_phase((double)(sample * PHASE_STRIDE % LATENCY_SAMPLES) / LATENCY_SAMPLES);
	MUST(emu_do(&client->lcd, "zero"));
	sent = exact_ms();
	client_send(client, frame);
	usleep(2 * TICK_MS * 1000);
	MUST(client_wait(client, frame));
	return received_ms(&client->lcd, frame[CHANGED_CELL]) - sent;
}

/* LCDd writes in every tick. Gives the time of the first write of each, for @count ticks. */
static void time_ticks(double *starts, int count)
{
	struct pollfd writes = { inotify_init1(IN_CLOEXEC), POLLIN, 0 };
	double last = -INFINITY;
	char events[4096];

	if (inotify_add_watch(writes.fd, BRIDGE_PORT, IN_MODIFY) < 0)
		err(2, BRIDGE_PORT);
	while (count) {
		if (poll(&writes, 1, rig_patience_ms()) != 1 ||
		    read(writes.fd, events, sizeof(events)) < 0)
			errx(2, "LCDd does not write to the bridge");
		if (exact_ms() - last > TICK_MS / 2) {
			*starts++ = exact_ms();
			count--;
		}
		last = exact_ms();
	}
	close(writes.fd);
}

/* From the start of the tick in which LCDd sends the character, so that its drift is left out. */
static double time_bridge(struct client *client, const char *frame, int sample)
{
	double starts[3], received;
	int tick = ARRAY_SIZE(starts) - 1;

	/* The request comes between two ticks. */
	time_ticks(starts, 1);
	usleep(TICK_MS / 2 * 1000);
	MUST(emu_do(&client->lcd, "zero"));
	client_send(client, frame);
	time_ticks(starts, ARRAY_SIZE(starts));
	MUST(client_wait(client, frame));

	received = received_ms(&client->lcd, frame[CHANGED_CELL]);
	while (tick && starts[tick] > received)
		tick--;
	return received - starts[tick];
}

static double median_latency(struct client *client,
			     double (*time_one)(struct client *, const char *, int))
{
	double delays[LATENCY_SAMPLES];
	char frame[sizeof(still)];

	strcpy(frame, still);
	client_show(client, frame);
	for (int i = 0; i < LATENCY_SAMPLES; i++) {
		frame[CHANGED_CELL] = i % 2 ? '#' : '&';
		delays[i] = time_one(client, frame, i);
	}
	client_stop(client);
	return median(delays, LATENCY_SAMPLES);
}

void measure_latency(char **paths)
{
	struct result result = { .values[LCDD_NO_TICKS] = NAN, .decimals = 2 };
	struct client client;

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++) {
		client_start(&client, programs[i], LCD_PTY, 20, 2);
		result.values[programs[i]] = median_latency(&client, time_request);
	}
	result.target = result.values[LCDD] / 10;
	table_heading("From the request to an idle line");
	table_row("median, ms", &result);
	client_start_bridged(&client, 20, 2);
	table_value(BRIDGED, median_latency(&client, time_request), AT_MOST, NAN, 2);
	client_start_bridged(&client, 20, 2);
	table_value("  of that, in the bridge", median_latency(&client, time_bridge), AT_MOST,
		    BRIDGE_DELAY_MS, 2);
}
