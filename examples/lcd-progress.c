// SPDX-License-Identifier: GPL-2.0
/*
 * A progress bar for the percentages that come on standard input, one a line:
 *
 *	cc -o lcd-progress lcd-progress.c
 *	pv -n disk.img 2>&1 >copy.img | ./lcd-progress Copying
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* `moctl preview` has no ioctls, and gives its size in the environment. */
static int count_columns(int lcd)
{
	const char *size = getenv("LCD_SIZE");
	struct molcd_info info;

	if (!ioctl(lcd, MOLCD_GET_INFO, &info))
		return info.cols;
	return size ? atoi(size) : -1;
}

int main(int argc, char **argv)
{
	const char *device = argc > 2 ? argv[2] : getenv("LCD");
	int lcd, cols, percent;
	char line[80];

	if (argc < 2 || argc > 3)
		errx(2, "usage: lcd-progress TITLE [DEVICE]");
	if (!device)
		device = "/dev/lcd";
	lcd = open(device, O_WRONLY);
	cols = lcd < 0 ? -1 : count_columns(lcd);
	if (cols < 0 || dprintf(lcd, "\f%s", argv[1]) < 0)
		err(1, "%s", device);

	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "%d", &percent) != 1 || percent < 0 || percent > 100)
			continue;
		/*
		 * The number goes to the top right, and a bar across the last row. A write
		 * does not wait for the wire, and frames that come too fast are merged.
		 */
		if (dprintf(lcd, "\033[1;%dH%4d%%\033[9;1H\033[<%db", cols - 4, percent,
			    percent) < 0)
			err(1, "%s", device);
	}

	/* This waits, and tells whether the last frame has left. A preview has no wire. */
	if (fsync(lcd) && errno != EINVAL)
		err(1, "%s", device);
	return 0;
}
