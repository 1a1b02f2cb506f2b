// SPDX-License-Identifier: GPL-2.0
/* More frames than the bus can carry. */
#include <pthread.h>

#include "bench.h"

#define FRAMES			2000
#define SETTING_MS		20
#define SETTING_PAUSE_US	40000
/* 625 us from one data byte to the next. */
#define I2C_BYTES_A_MS		1.6
#define I2C_FRAMES		200
#define I2C_FRAME_MS		10

struct flood {
	struct client client;
	char frames[FRAMES][MOLCD_MAX_CELLS];
	double sent[FRAMES];
	bool over;

	/* The newest frame that each cell has agreed with. */
	unsigned int agreed[MOLCD_MAX_CELLS];
	char codes[MOLCD_MAX_ROWS][2 * MOLCD_MAX_COLS + 1];
	double changed[MOLCD_MAX_ROWS];
};

/* The worst of all floods. */
struct findings {
	double lag_redraws, row_redraws, setting_ms, queued, busy, frame_rate;
	unsigned int wrong_ends;
};

static struct findings worst;

static void change_every_cell(char *frame, unsigned int cols, unsigned int cells)
{
	random_text(frame, cells);
}

static void change_each_row_a_little(char *frame, unsigned int cols, unsigned int cells)
{
	for (unsigned int at = 0; at < cells; at += cols)
		random_text(frame + at + random() % cols, 1);
}

static void add_a_line(char *frame, unsigned int cols, unsigned int cells)
{
	memmove(frame, frame + cols, cells - cols);
	memset(frame + cells - cols, ' ', cols);
	random_text(frame + cells - cols, 1 + random() % cols);
}

/* Until the emulator has acted on each change. */
static void *change_settings(void *argument)
{
	struct flood *flood = argument;
	struct lcd *lcd = &flood->client.lcd;

	for (unsigned int i = 0; !__atomic_load_n(&flood->over, __ATOMIC_RELAXED); i++) {
		bool gpo = i % 2;
		unsigned int value = gpo ? !(i / 2 % 2) : i % 255;
		double asked = exact_ms();

		MUST(lcd_set(lcd, gpo ? "gpo1" : "brightness", "%u", value));
		MUST(emu_wait(lcd, gpo ? "gpo.1" : "brightness", "%u", value));
		worst.setting_ms = fmax(worst.setting_ms, exact_ms() - asked);
		usleep(SETTING_PAUSE_US + random() % SETTING_PAUSE_US);
	}
	return NULL;
}

static double cell_lag_ms(struct flood *flood, unsigned int cell, const char *hex,
			  unsigned int newest, double now)
{
	char digits[] = { hex[0], hex[1], '\0' };
	char code = strtol(digits, NULL, 16);
	unsigned int *agreed = &flood->agreed[cell];

	for (unsigned int frame = newest; frame > *agreed; frame--)
		if (flood->frames[frame][cell] == code)
			*agreed = frame;
	return *agreed == newest ? 0 : now - flood->sent[*agreed + 1];
}

static void look_at_glass(struct flood *flood, unsigned int newest)
{
	unsigned int cols = flood->client.cols, rows = flood->client.rows;
	double redraw_ms = cols * rows * BYTE_MS, now;
	char answer[sizeof(flood->codes)], *rest = answer;

	MUST(emu_ask(&flood->client.lcd, answer, sizeof(answer), "get%.*s",
		     (int)(rows * strlen(" codes.1")), " codes.1 codes.2 codes.3 codes.4"));
	now = exact_ms();

	for (unsigned int row = 0; row < rows; row++) {
		const char *codes = strsep(&rest, "\n");

		for (unsigned int col = 0; col < cols; col++) {
			unsigned int cell = row * cols + col;
			double lag = cell_lag_ms(flood, cell, codes + 2 * col, newest, now);

			worst.lag_redraws = fmax(worst.lag_redraws, lag / redraw_ms);
		}
		if (newest)
			worst.row_redraws = fmax(worst.row_redraws,
						 (now - flood->changed[row]) / redraw_ms);
		if (strcmp(flood->codes[row], codes))
			flood->changed[row] = now;
		strcpy(flood->codes[row], codes);
	}
}

static void run_flood(unsigned int cols, unsigned int rows,
		      void (*change)(char *frame, unsigned int cols, unsigned int cells))
{
	static struct flood flood;
	struct lcd *lcd = &flood.client.lcd;
	double start, elapsed;
	pthread_t thread;

	memset(&flood, 0, sizeof(flood));
	random_text(flood.frames[0], cols * rows);
	for (unsigned int frame = 1; frame < FRAMES; frame++) {
		memcpy(flood.frames[frame], flood.frames[frame - 1], cols * rows);
		change(flood.frames[frame], cols, cols * rows);
	}
	client_start(&flood.client, DRIVER, LCD_PTY, cols, rows);
	client_show(&flood.client, flood.frames[0]);
	look_at_glass(&flood, 0);

	MUST(-pthread_create(&thread, NULL, change_settings, &flood));
	MUST(emu_do(lcd, "zero"));
	start = exact_ms();
	for (unsigned int frame = 1; frame < FRAMES; frame++) {
		flood.sent[frame] = exact_ms();
		client_send(&flood.client, flood.frames[frame]);
		look_at_glass(&flood, frame);
		sleep_until_ms(start + frame);
	}
	elapsed = exact_ms() - start;
	worst.busy = fmin(worst.busy, MUST(emu_number(lcd, "count.wire_ns")) / 1e4 / elapsed);
	worst.frame_rate = fmin(worst.frame_rate, (FRAMES - 1) * 1000 / elapsed);
	__atomic_store_n(&flood.over, true, __ATOMIC_RELAXED);
	pthread_join(thread, NULL);

	worst.wrong_ends += client_wait(&flood.client, flood.frames[FRAMES - 1]) != 0;
	worst.queued = fmax(worst.queued, MUST(emu_number(lcd, "count.max_backlog")));
	client_stop(&flood.client);
}

static void flood_size(unsigned int cols, unsigned int rows)
{
	char heading[64];

	worst = (struct findings){ .busy = INFINITY, .frame_rate = INFINITY };
	run_flood(cols, rows, change_every_cell);
	run_flood(cols, rows, change_each_row_a_little);
	run_flood(cols, rows, add_a_line);

	snprintf(heading, sizeof(heading), "Floods on %ux%u; the worst of three", cols, rows);
	table_heading(heading);
	table_value("frames written a second", worst.frame_rate, AT_LEAST, 995, 0);
	table_value("oldest cell, in full redraws", worst.lag_redraws, AT_MOST, 2, 2);
	table_value("longest pause of a row, in redraws", worst.row_redraws, AT_MOST, 2, 2);
	table_value("last frames that are wrong", worst.wrong_ends, AT_MOST, 0, 0);
	table_value("line busy, %", worst.busy, AT_LEAST, 95, 1);
	table_value("most bytes queued for the line", worst.queued, AT_MOST,
		    floor(SETTING_MS / BYTE_MS), 0);
	table_value("slowest GPO or brightness, ms", worst.setting_ms, AT_MOST, SETTING_MS, 1);
}

void measure_flood(char **paths)
{
	flood_size(20, 4);
	flood_size(16, 2);
	flood_size(8, 2);
}

void measure_i2c(char **paths)
{
	struct client client = { .column = DRIVER, .cols = 16, .rows = 2 };
	double cpu, start, elapsed, bytes;
	struct lcd *lcd = &client.lcd;
	char frame[MOLCD_MAX_CELLS];

	MUST(lcd_start(lcd, &(struct lcd_config){ .bus = LCD_I2C }));
	random_text(frame, sizeof(frame));
	client_show(&client, frame);

	cpu = workers_cpu_ms();
	MUST(emu_do(lcd, "zero"));
	start = exact_ms();
	for (int i = 1; i <= I2C_FRAMES; i++) {
		random_text(frame, sizeof(frame));
		client_send(&client, frame);
		sleep_until_ms(start + i * I2C_FRAME_MS);
	}
	bytes = MUST(emu_number(lcd, "count.bytes"));
	elapsed = exact_ms() - start;
	cpu = workers_cpu_ms() - cpu;
	MUST(client_wait(&client, frame));

	table_heading("I2C, kept busy");
	table_value("% of the manual's 1600 bytes/s", 100 * bytes / elapsed / I2C_BYTES_A_MS,
		    AT_LEAST, 90, 1);
	table_value("timing breaches", MUST(emu_number(lcd, "violations")), AT_MOST, 0, 0);
	/* Spinning through the pauses would take 70%. */
	table_value("processor time, %", 100 * cpu / elapsed, AT_MOST, 20, 1);
	MUST(emu_do(lcd, "forget"));
	MUST(lcd_stop(lcd));
}
