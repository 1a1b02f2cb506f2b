// SPDX-License-Identifier: GPL-2.0
/* How long a writer, a GPO and a suspend wait beside hogs, which are the worst of writers. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <time.h>

#include "bench.h"

#define WAIT_MS		50
/* A wait that lasts this long is taken to be unbounded, and the hogs are ended. */
#define PATIENCE_MS	5000
#define MOST_HOGS	4
#define HUGE_WRITE	(15 << 20)
#define HUGE_WRITE_MS	120000
#define SAMPLE_WRITE	4096
/* Longer than the filler of a reset. */
#define FLOOD_MS	1200
#define SIZE_MS		250
#define PAUSE_US	10000
#define COLS		20
#define ROWS		4

enum probe { WRITER, GPO, SUSPEND, PROBES };

struct hogs {
	/* Makes one request of the display, and gives 0 or -errno. */
	int (*act)(struct lcd *lcd, size_t size);
	size_t size;
	unsigned int count;
	int flags;
};

struct finding {
	const char *label;
	double longest_ms[PROBES];
};

static struct lcd display;
static char costly_text[HUGE_WRITE];
static pid_t hog_pids[MOST_HOGS];
static timer_t watchdog;
/* Shared with the hogs. */
static _Atomic bool *request_completed;

static int write_costly_text(struct lcd *lcd, size_t size)
{
	/* A new last character, so that O_SYNC has something to wait for. */
	random_text(costly_text + size - 1, 1);
	return lcd_write(lcd, costly_text, size);
}

static int write_frame(struct lcd *lcd, size_t size)
{
	char frame[COLS * ROWS];

	random_text(frame, sizeof(frame));
	return lcd_print(lcd, "\f%.*s", (int)sizeof(frame), frame);
}

/* Far more letters than there are glyphs for. */
static int write_letters(struct lcd *lcd, size_t size)
{
	char text[1 + 2 * COLS * ROWS] = "\f";

	for (size_t at = 1; at < sizeof(text); at += 2) {
		text[at] = 0xc4 + random() % 2;
		text[at + 1] = 0x80 + random() % 64;
	}
	return lcd_write(lcd, text, sizeof(text));
}

static int write_glyphs(struct lcd *lcd, size_t size)
{
	char text[512] = "\f", *end = text + 1;

	for (int slot = 0; slot < MOLCD_GLYPHS; slot++)
		end += sprintf(end, "\033[LG%d%08lx%08lx;\033[<%dc", slot, random() & 0x1f1f1f1f,
			       random() & 0x1f1f1f1f, slot);
	return lcd_print(lcd, "%s", text);
}

static int write_reset(struct lcd *lcd, size_t size)
{
	return lcd_print(lcd, "\033[LIframe %ld", random());
}

static int write_reset_and_pause(struct lcd *lcd, size_t size)
{
	return write_reset(lcd, size) ?: usleep(500000);
}

static int call_reset(struct lcd *lcd, size_t size)
{
	return lcd_ioctl(lcd, MOLCD_RESET, NULL);
}

static void fill_costly_text(const char *unit, size_t size)
{
	for (size_t at = 0, length = strlen(unit); at < size; at++)
		costly_text[at] = unit[at % length];
}

/* Fills costly_text with whichever takes the driver longest, and returns the time of a byte. */
static double choose_costly_text(void)
{
	static const char * const units[] = {
		"\f", "\n", "\033c", "\033M", "\033[9S", "\033[LL", "\033[<1o", "\rx\033[99b",
		"\r\033[<50b", "\033[H\033[<9d88888", "\033[H\033[<1d88888888888888888888",
		"\033[LG01f;", "\033[4h\rx", "e\314\201",
	};
	const char *costliest = NULL;
	double longest = 0;

	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		struct lcd file = display;
		double took;

		file.fd = MUST(lcd_open(&display, O_WRONLY));
		fill_costly_text(units[i], SAMPLE_WRITE);
		took = -exact_ms();
		MUST(lcd_write(&file, costly_text, SAMPLE_WRITE));
		took += exact_ms();
		close(file.fd);
		MUST(lcd_sync(&display));
		if (took > longest) {
			longest = took;
			costliest = units[i];
		}
	}
	fill_costly_text(costliest, sizeof(costly_text));
	return longest / SAMPLE_WRITE;
}

static int be_a_hog(void *argument)
{
	const struct hogs *hogs = argument;
	struct lcd file = display;
	int error;

	srandom(getpid());
	file.fd = MUST(lcd_open(&display, O_WRONLY | hogs->flags));
	while (!(error = hogs->act(&file, hogs->size)))
		*request_completed = true;
	return error;
}

static void kill_hogs(union sigval unused)
{
	for (int i = 0; i < MOST_HOGS; i++)
		if (hog_pids[i])
			kill(hog_pids[i], SIGKILL);
}

static void set_watchdog(unsigned int ms)
{
	timer_settime(watchdog, 0, &(struct itimerspec){ .it_value.tv_sec = ms / 1000 }, NULL);
}

/* Returns false if it was still waiting when patience ran out. */
static bool time_probe(enum probe probe, struct finding *finding)
{
	static bool on;
	double took = -exact_ms();

	set_watchdog(PATIENCE_MS);
	if (probe == WRITER)
		MUST(lcd_print(&display, "\033[H%ld", random() % 100));
	else if (probe == GPO)
		MUST(lcd_set(&display, "gpo1", "%d", on ^= true));
	else if (rig_write("/sys/power/state", "freeze"))
		took = INFINITY;
	set_watchdog(0);

	took += exact_ms();
	if (took >= PATIENCE_MS)
		took = INFINITY;
	finding->longest_ms[probe] = fmax(finding->longest_ms[probe], took);
	return isfinite(took);
}

static void start_hogs(struct hogs *hogs)
{
	*request_completed = false;
	for (unsigned int i = 0; i < hogs->count; i++)
		hog_pids[i] = MUST(rig_fork(be_a_hog, hogs));
}

static void stop_hogs(void)
{
	kill_hogs((union sigval){ });
	for (int i = 0; i < MOST_HOGS && hog_pids[i]; i++) {
		int result = rig_join(hog_pids[i]);

		if (result != -ECHILD)
			errx(2, "a request of a hog has failed: %s", strerror(-result));
		hog_pids[i] = 0;
	}
	MUST(lcd_sync(&display));
}

/* Returns false once a wait is unbounded, and there are no more hogs. */
static bool probe_in_turn(struct finding *finding)
{
	for (enum probe probe = WRITER; probe <= GPO; probe++) {
		usleep(random() % PAUSE_US);
		if (!time_probe(probe, finding))
			return false;
	}
	return true;
}

static void probe_beside(struct hogs hogs, double ms, struct finding *finding)
{
	double end = exact_ms() + ms;

	start_hogs(&hogs);
	while (exact_ms() < end && probe_in_turn(finding))
		;
	stop_hogs();

	start_hogs(&hogs);
	usleep(random() % (1000 * SIZE_MS));
	time_probe(SUSPEND, finding);
	stop_hogs();
}

static void probe_beside_any_number(struct hogs hogs, double ms, struct finding *finding)
{
	for (hogs.count = 1; hogs.count <= MOST_HOGS; hogs.count *= MOST_HOGS) {
		hogs.flags = 0;
		probe_beside(hogs, ms, finding);
		hogs.flags = O_SYNC;
		probe_beside(hogs, ms, finding);
	}
}

/* What is done at the end of a write may hold others up too. */
static void probe_beside_whole_write(struct hogs hogs, struct finding *finding)
{
	double end = exact_ms() + HUGE_WRITE_MS;

	hogs.count = 1;
	start_hogs(&hogs);
	while (!*request_completed && probe_in_turn(finding))
		if (exact_ms() > end)
			errx(1, "a long write does not end beside another writer");
	stop_hogs();
}

/* The driver's thresholds are powers of two. */
static void probe_beside_sizes(struct finding *finding)
{
	struct hogs hogs = { .act = write_costly_text, .count = MOST_HOGS };

	for (size_t size = 128; size <= 128 << 10; size *= 2) {
		for (hogs.size = size; hogs.size <= size + 1; hogs.size++) {
			hogs.flags = 0;
			probe_beside(hogs, SIZE_MS, finding);
			hogs.flags = O_SYNC;
			probe_beside(hogs, SIZE_MS, finding);
		}
	}
}

static void print_findings(const struct finding *findings, size_t count)
{
	static const char * const headings[PROBES] = {
		"Longest wait of a short write, ms",
		"Longest wait of a GPO, ms",
		"Longest suspend and resume, ms",
	};

	for (enum probe probe = WRITER; probe < PROBES; probe++) {
		table_heading(headings[probe]);
		for (size_t i = 0; i < count; i++)
			table_value(findings[i].label, findings[i].longest_ms[probe], AT_MOST,
				    probe == SUSPEND ? PATIENCE_MS : WAIT_MS, probe != SUSPEND);
	}
}

static void set_up(void)
{
	struct sigevent expiry = {
		.sigev_notify = SIGEV_THREAD,
		.sigev_notify_function = kill_hogs,
	};

	request_completed = mmap(NULL, sizeof(*request_completed), PROT_READ | PROT_WRITE,
				 MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (request_completed == MAP_FAILED || timer_create(CLOCK_MONOTONIC, &expiry, &watchdog))
		err(2, "cannot set up for the hogs");
	/* The kernel's test mode turns back once every process is frozen. */
	MUST(rig_write("/sys/module/suspend/parameters/pm_test_delay", "0"));
	MUST(rig_write("/sys/power/pm_test", "freezer"));
	MUST(lcd_start(&display, &(struct lcd_config){ .model = "lk204-25" }));
}

void measure_waits(char **paths)
{
	static const struct {
		const char *label;
		struct hogs hogs;
	} floods[] = {
		{ "beside full frames", { .act = write_frame } },
		{ "beside frames of accented letters", { .act = write_letters } },
		{ "beside changes of all glyphs", { .act = write_glyphs } },
		{ "beside ESC[LI", { .act = write_reset } },
		{ "beside ESC[LI twice a second", { .act = write_reset_and_pause } },
		{ "beside MOLCD_RESET", { .act = call_reset } },
	};
	struct finding findings[3 + ARRAY_SIZE(floods)] = {
		{ .label = "alone" },
		{ .label = "beside writes of 15 MiB" },
		{ .label = "beside writes of 128 B to 128 KiB" },
	};
	struct hogs huge = { .act = write_costly_text, .size = HUGE_WRITE };
	struct finding *finding = findings;
	double byte_ms;

	/* A probe that never gets its turn has not met its target. */
	for (size_t i = 0; i < ARRAY_SIZE(findings); i++)
		for (enum probe probe = WRITER; probe < PROBES; probe++)
			findings[i].longest_ms[probe] = NAN;

	set_up();
	byte_ms = choose_costly_text();
	probe_beside((struct hogs){ }, FLOOD_MS, finding++);
	probe_beside_whole_write(huge, finding);
	probe_beside_any_number(huge, SIZE_MS, finding++);
	probe_beside_sizes(finding++);
	for (size_t i = 0; i < ARRAY_SIZE(floods); i++) {
		finding->label = floods[i].label;
		probe_beside_any_number(floods[i].hogs, FLOOD_MS, finding++);
	}
	MUST(lcd_stop(&display));

	print_findings(findings, ARRAY_SIZE(findings));
	table_heading("The costliest text");
	table_value("time of a KiB, ms", 1024 * byte_ms, AT_MOST, NAN, 2);
}
