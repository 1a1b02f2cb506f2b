/* SPDX-License-Identifier: GPL-2.0 */
/* The benchmark. Documentation/performance.rst gives the method. */
#ifndef BENCH_H
#define BENCH_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/lib.h"
#include "lcd.h"
#include "workload.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
/* 8N1 at 19200 baud. */
#define BYTE_MS			(10 * 1000.0 / 19200)
/* LCDd redraws this often. */
#define TICK_MS			125

/* util.c */

/* Ends the benchmark if @call gives -errno, and else is its result. */
#define MUST(call)	must(call, #call, __func__)

long long must(long long result, const char *call, const char *where);
double exact_ms(void);
void sleep_until_ms(double when);
/* Sleeps until this share of a later tick has passed, to spread samples evenly over a tick. */
void sleep_until_phase(double share);
double median(double *values, size_t count);
/* When the emulator read the first @byte since "zero"; any byte if that is negative. */
double received_ms(const struct lcd *lcd, int byte);
/* The processor time of all kernel workers. */
double workers_cpu_ms(void);
/* A number from /proc/PID/status, such as "VmRSS". */
long long process_figure(pid_t process, const char *name);
void random_text(char *text, unsigned int length);

/* memory.c */

/* Slab objects in use, and vmalloc(). */
double kernel_memory_kib(void);

/* What the driver's modules have got from kmalloc(), and how much of that they still hold. */
struct own_memory {
	double allocated_kib, held_kib;
};

void own_memory_start(void);
struct own_memory own_memory_stop(void);

/* table.c */

enum column { DRIVER, LCDD, LCDD_NO_TICKS, LCD4LINUX, COLUMNS };
enum bound { AT_MOST, AT_LEAST };

struct result {
	enum bound bound;
	/* Any of these may be NAN, for none. */
	double target, values[COLUMNS];
	bool must_beat_peers;
	int decimals;
};

#define NO_VALUES	{ NAN, NAN, NAN, NAN }

void table_begin(void);
void table_heading(const char *heading);
void table_row(const char *label, const struct result *result);
/* For a value of the driver alone. */
void table_value(const char *label, double value, enum bound bound, double target, int decimals);
/* Returns the number of targets missed. */
unsigned int table_end(void);

/* clients.c */

#define BRIDGE_PORT	"/tmp/ttyLCD"

/* One of the three programs, with a display of its own. */
struct client {
	enum column column;
	unsigned int cols, rows;
	struct lcd lcd;
	pid_t daemon, bridge;
	int socket;
	/* What LCDd sends in a tick in which nothing changes. */
	double tick_bytes;
};

/* The driver's display may be on any @bus. */
void client_start(struct client *client, enum column column, enum lcd_bus bus, unsigned int cols,
		  unsigned int rows);
/* LCDd, drawing through the bridge. What reaches its display counts in the driver's column. */
void client_start_bridged(struct client *client, unsigned int cols, unsigned int rows);
/* One write of the program's own language: text and escapes, or LCDd's requests. */
void client_tell(struct client *client, const char *text);
void client_send(struct client *client, const char *frame);
/* Returns 0 once the glass shows @frame, or -errno. */
int client_wait(struct client *client, const char *frame);
/* Sends, waits, and lets the wire fall silent. */
void client_show(struct client *client, const char *frame);
/* Zeroes the emulator's counters. The wire must have fallen silent. */
void client_count_start(struct client *client);
/* Enters the bytes since then, divided by @count, in the client's columns of @result. */
void client_count_end(struct client *client, struct result *result, double count);
long long client_wakeups(const struct client *client);
void client_stop(struct client *client);

/* The parts */

void measure_bytes(char **paths);
void measure_drawing(char **paths);
void measure_idle(char **paths);
void measure_latency(char **paths);
void measure_menu(char **paths);
void measure_boot(char **paths);
void measure_clear(char **paths);
void measure_flood(char **paths);
void measure_waits(char **paths);
void measure_i2c(char **paths);
void measure_scale(char **paths);

#endif
