// SPDX-License-Identifier: GPL-2.0
/* One display against 32. They are on I2C, where attaching needs no process and no tty. */
#include <err.h>
#include <signal.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "bench.h"

#define DISPLAYS	32
/* Of the moi-al162a. */
#define COLS		16
#define ROWS		2
#define OWN_TARGET_KIB	10
#define MEMORY_ATTEMPTS	5
#define CPU_FRAMES	4
#define DELAY_SAMPLES	11
/* For noise in the measurements. */
#define MARGIN		1.1

static struct client clients[DISPLAYS];

static void attach(unsigned int from, unsigned int to)
{
	char frame[COLS * ROWS];

	random_text(frame, sizeof(frame));
	for (; from < to; from++) {
		MUST(lcd_attach(&clients[from].lcd));
		client_show(&clients[from], frame);
	}
}

static double own_cpu_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
	return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

/* Of write() and of the workers, for a full redraw of the first @count at once. */
static double redraw_cpu_ms(unsigned int count)
{
	double cpu = -workers_cpu_ms();
	char frame[COLS * ROWS];

	for (int i = 0; i < CPU_FRAMES; i++) {
		random_text(frame, sizeof(frame));
		cpu -= own_cpu_ms();
		for (unsigned int j = 0; j < count; j++)
			client_send(&clients[j], frame);
		cpu += own_cpu_ms();
		for (unsigned int j = 0; j < count; j++)
			MUST(client_wait(&clients[j], frame));
	}
	return (cpu + workers_cpu_ms()) / CPU_FRAMES;
}

/* From write() until fsync() returns. */
static double redraw_ms(struct client *client)
{
	double times[DELAY_SAMPLES];
	char frame[COLS * ROWS];

	for (int i = 0; i < DELAY_SAMPLES; i++) {
		double start = exact_ms();

		memset(frame, 'a' + i, sizeof(frame));
		client_send(client, frame);
		MUST(lcd_sync(&client->lcd));
		times[i] = exact_ms() - start;
	}
	return median(times, DELAY_SAMPLES);
}

/* With its emulator stopped, a display's worker is stuck inside a transfer. */
static double redraw_beside_stall_ms(struct client *client, struct client *stalled)
{
	char frame[COLS * ROWS];
	double time;

	random_text(frame, sizeof(frame));
	kill(stalled->lcd.emulator, SIGSTOP);
	client_send(stalled, frame);
	time = redraw_ms(client);
	kill(stalled->lcd.emulator, SIGCONT);
	MUST(client_wait(stalled, frame));
	return time;
}

static void plug_in(struct client *client, const char *model)
{
	*client = (struct client){ .cols = COLS, .rows = ROWS, .socket = -1 };
	MUST(lcd_power_on(&client->lcd, &(struct lcd_config){ .bus = LCD_I2C, .model = model }));
	MUST(lcd_plug(&client->lcd));
}

static unsigned int count_tasks(void)
{
	struct sysinfo info;

	sysinfo(&info);
	return info.procs;
}

/* The kernel ends a worker that has been idle for five minutes, which would spoil the figure. */
static double attach_first_kib(void)
{
	for (int attempt = 0; attempt < MEMORY_ATTEMPTS; attempt++) {
		unsigned int tasks = count_tasks();
		double before = kernel_memory_kib(), after;

		attach(0, 1);
		after = kernel_memory_kib();
		if (count_tasks() == tasks)
			return after - before;
		MUST(lcd_detach(&clients[0].lcd));
	}
	errx(1, "the number of tasks keeps changing");
}

/* Attaches the first display, and returns all that it takes. */
static double measure_memory(void)
{
	struct own_memory own;
	double all;

	own_memory_start();
	attach(0, 1);
	own = own_memory_stop();
	/* What only the first time has set up is not the display's. */
	MUST(lcd_detach(&clients[0].lcd));

	all = attach_first_kib();

	table_value("kept by the driver", own.held_kib, AT_MOST, OWN_TARGET_KIB, 1);
	table_value("  during a write", own.allocated_kib, AT_MOST, NAN, 1);
	table_value("kept by the kernel for its devices", all - own.held_kib, AT_MOST, NAN, 1);
	return all;
}

void measure_scale(char **paths)
{
	double one_kib, others_kib, one_cpu, alone;

	table_heading("Kernel memory with a keypad (lk162-12), KiB");
	plug_in(&clients[0], "lk162-12");
	measure_memory();
	client_stop(&clients[0]);

	table_heading("Kernel memory without (moi-al162a), KiB");
	for (int i = 0; i < DISPLAYS; i++)
		plug_in(&clients[i], "moi-al162a");
	one_kib = measure_memory();

	table_heading("32 displays");
	others_kib = -kernel_memory_kib();
	attach(1, DISPLAYS);
	others_kib += kernel_memory_kib();
	table_value("kernel memory for each, KiB", (one_kib + others_kib) / DISPLAYS, AT_MOST,
		    one_kib * MARGIN, 1);
	one_cpu = redraw_cpu_ms(1);
	table_value("processor time of a redraw, ms", one_cpu, AT_MOST, NAN, 2);
	table_value("  of 32 at once, for each", redraw_cpu_ms(DISPLAYS) / DISPLAYS, AT_MOST,
		    one_cpu * MARGIN, 2);
	alone = redraw_ms(&clients[1]);
	table_value("duration of a redraw, ms", alone, AT_MOST, NAN, 1);
	table_value("  beside a stalled display", redraw_beside_stall_ms(&clients[1], &clients[0]),
		    AT_MOST, alone + 1, 1);

	for (int i = 0; i < DISPLAYS; i++)
		client_stop(&clients[i]);
}
