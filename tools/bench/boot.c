// SPDX-License-Identifier: GPL-2.0
/* The first screen on a UART that a boot loader has written to. */
#include "bench.h"

/* Of the firmware's mos-al202a. */
#define COLS		20
#define ROWS		2
#define TARGET_MS	500
/* "Boot", and the start of the longest command, which then waits for a screenful. */
#define NOISE		"426f6f74fe40"

/* When the emulator acted on the last byte since "zero". */
static double last_shown_ms(const struct lcd *lcd)
{
	static char trace[1 << 16];

	MUST(emu_ask(lcd, trace, sizeof(trace), "trace"));
	return strtoull(strrchr(trace, ' '), NULL, 10) / 1e6;
}

void measure_boot(char **paths)
{
	struct client client = { .cols = COLS, .rows = ROWS, .socket = -1 };
	char frame[COLS * ROWS];
	double sent;

	MUST(lcd_power_on(&client.lcd, &(struct lcd_config){ .bus = LCD_SERDEV }));
	MUST(emu_do(&client.lcd, "inject " NOISE));
	MUST(lcd_attach(&client.lcd));
	MUST(emu_do(&client.lcd, "zero"));

	random_text(frame, sizeof(frame));
	sent = exact_ms();
	client_show(&client, frame);

	table_heading("After noise at boot, on a serdev 20x2");
	table_value("first full screen, ms", last_shown_ms(&client.lcd) - sent, AT_MOST, TARGET_MS,
		    0);
	client_stop(&client);
}
