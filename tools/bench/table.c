// SPDX-License-Identifier: GPL-2.0
/* The one table, printed as it is measured. */
#include "bench.h"

#define LABEL_WIDTH	39
#define HEAD_FORMAT	"%-*s%9s%8s%8s%9s%10s  %s\n"

static const int widths[COLUMNS] = { 8, 8, 9, 10 };
static unsigned int held, missed;

void table_begin(void)
{
	printf("%*s\n", LABEL_WIDTH + 9 + widths[DRIVER] + widths[LCDD] + widths[LCDD_NO_TICKS],
	       "LCDd, no");
	printf(HEAD_FORMAT, LABEL_WIDTH, "", "target", "driver", "LCDd", "ticks", "lcd4linux",
	       "holds");
}

void table_heading(const char *heading)
{
	puts(heading);
}

static bool holds(const struct result *result)
{
	double value = result->values[DRIVER];

	for (int peer = LCDD; result->must_beat_peers && peer < COLUMNS; peer++)
		if (value >= result->values[peer])
			return false;
	if (isnan(result->target))
		return true;
	return result->bound == AT_MOST ? value <= result->target : value >= result->target;
}

void table_row(const char *label, const struct result *result)
{
	char target[32] = "-";

	if (!isnan(result->target))
		snprintf(target, sizeof(target), "%s %.*f", result->bound == AT_MOST ? "<=" : ">=",
			 result->decimals, result->target);
	printf("  %-*s%9s", LABEL_WIDTH - 2, label, target);

	for (int column = 0; column < COLUMNS; column++) {
		if (isnan(result->values[column]))
			printf("%*s", widths[column], "-");
		else
			printf("%*.*f", widths[column], result->decimals, result->values[column]);
	}

	if (isnan(result->target) && !result->must_beat_peers) {
		puts("");
		return;
	}
	if (holds(result)) {
		puts("  yes");
		held++;
		return;
	}
	puts("  NO");
	missed++;
}

void table_value(const char *label, double value, enum bound bound, double target, int decimals)
{
	struct result result = {
		bound, target, { value, NAN, NAN, NAN }, .decimals = decimals
	};

	table_row(label, &result);
}

unsigned int table_end(void)
{
	printf("%u targets hold, %u do not\n", held, missed);
	return missed;
}
