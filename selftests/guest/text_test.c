// SPDX-License-Identifier: GPL-2.0
/* What is written to /dev/lcd shows on the glass. */
#include <fcntl.h>
#include <linux/userfaultfd.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <time.h>

#include "harness.h"
#include "text_cases.h"

#define MEGABYTE	(1024 * 1024)
#define PAGE		4096

FIXTURE(text) {
	struct lcd lcd;
};

FIXTURE_SETUP(text)
{
	LCD_START(&self->lcd, .size = "8x4", .options = "--rom a02", .baud = 115200);
	ASSERT_EQ(0, lcd_set(&self->lcd, "rom", "a02"));
}

FIXTURE_TEARDOWN(text)
{
	LCD_STOP(&self->lcd);
}

static bool put(int fd, const char *text)
{
	return write(fd, text, strlen(text)) == (ssize_t)strlen(text);
}

/* Once all has arrived, in the form of text_case.glass. */
static const char *settled_glass(const struct lcd *lcd)
{
	static char rows[512];

	if (lcd_sync(lcd) || emu_ask(lcd, rows, sizeof(rows) - 1, "text"))
		return "<no answer>";
	return text_join_rows(strcat(rows, "\n"));
}

static const char *encoding_of(unsigned int mode)
{
	if (mode & TEXT_RAW)
		return "raw";
	if (mode & TEXT_WINDOWS)
		return "windows-1252";
	return mode & TEXT_LATIN1 ? "latin-1" : "utf-8";
}

static bool set_mode(const struct lcd *lcd, unsigned int mode)
{
	return lcd_set(lcd, "wrap", "%d", !!(mode & TEXT_WRAP)) ||
	       lcd_set(lcd, "scroll", "%d", !!(mode & TEXT_SCROLL)) ||
	       lcd_set(lcd, "encoding", "%s", encoding_of(mode));
}

/* On a fresh screen and file, in writes of @piece bytes. */
static const char *show(const struct lcd *lcd, const struct text_case *test, size_t piece)
{
	bool written = !lcd_print(lcd, "\f\e[LD\e[?25l");
	int fd = lcd_open(lcd, O_WRONLY);

	for (size_t at = 0; written && at < test->len; at += piece)
		written = write(fd, test->bytes + at, piece) == (ssize_t)piece;
	close(fd);
	return written ? settled_glass(lcd) : "<not written>";
}

static void check_cases(struct __test_metadata *_metadata, const struct lcd *lcd,
			const struct text_case *cases, bool bytewise)
{
	for (const struct text_case *test = cases; test->bytes; test++) {
		if (test == cases || test->mode != test[-1].mode)
			ASSERT_EQ(0, set_mode(lcd, test->mode));
		EXPECT_STREQ(test->glass, show(lcd, test, bytewise ? 1 : test->len))
			TH_LOG("case %td", test - cases);
	}
}

TEST_F(text, charlcd_language)
{
	check_cases(_metadata, &self->lcd, charlcd_cases, false);
}

TEST_F(text, encodings)
{
	check_cases(_metadata, &self->lcd, encoding_cases, false);
	check_cases(_metadata, &self->lcd, encoding_cases, true);
}

TEST_F(text, ansi_and_terminal)
{
	check_cases(_metadata, &self->lcd, ansi_cases, false);
	check_cases(_metadata, &self->lcd, terminal_cases, false);
}

TEST_F(text, utf16)
{
	check_cases(_metadata, &self->lcd, utf16_cases, false);
	check_cases(_metadata, &self->lcd, utf16_cases, true);
}

TEST_F(text, editing_and_drawing)
{
	check_cases(_metadata, &self->lcd, editing_cases, false);
	check_cases(_metadata, &self->lcd, line_drawing_cases, false);
	check_cases(_metadata, &self->lcd, drawing_cases, false);
}

TEST_F(text, codes_that_change_no_text)
{
	static const struct {
		const char *bytes, *key, *value;
	} steps[] = {
		{ "ab\e[LC", "underline", "1" },
		{ "\n\e[Lr", "cursor", "2 2" },
		{ "\e[LB", "block", "1" },
		{ "\e[Lc", "underline", "0" },
		{ "\e[Ld", "block", "0" },
		{ "\e[LD", "block", "1" },
		{ "\e[Lb", "block", "0" },
		{ "\e[?25h", "underline", "1" },
		{ "\e[?25l", "underline", "0" },
		{ "\e[LG2000a1f1f0e0400ff;\e[H\2", "shape.1.1", "000a1f1f0e04001f" },
		{ "\e[LG21111;", "shape.1.1", "11111f1f0e04001f" },
		{ "\e[L-", "lit", "0" },
		{ "\e[L+", "lit", "1" },
		{ "\e[L-\e[L*", "lit", "1" },
		{ "", "lit", "0" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, lcd_print(&self->lcd, "%s", steps[i].bytes));
		ASSERT_EQ(0, lcd_sync(&self->lcd));
		EXPECT_EMU(&self->lcd, steps[i].key, "%s", steps[i].value) TH_LOG("step %zu", i);
	}
	EXPECT_EQ(0, emu_count(&self->lcd, "nv_writes"));
}

TEST_F(text, files_share_the_cursor_but_no_escape)
{
	int other = lcd_open(&self->lcd, O_WRONLY);
	char rows[64];

	ASSERT_TRUE(put(self->lcd.fd, "a\e[Lx1"));
	ASSERT_TRUE(put(other, "b;\e["));
	ASSERT_TRUE(put(self->lcd.fd, "y1;c\xc3"));
	ASSERT_TRUE(put(other, "Cd\e"));
	ASSERT_TRUE(put(self->lcd.fd, "\xa4"));
	close(other);
	ASSERT_EQ(0, rig_run("printf ef > %s", self->lcd.dev));
	EXPECT_STREQ("ab;/ cä def", settled_glass(&self->lcd));
	ASSERT_EQ(0, lcd_get(&self->lcd, "text", rows, sizeof(rows) - 1));
	EXPECT_STREQ("ab;/ cä def", text_join_rows(strcat(rows, "\n")));
}

TEST_F(text, no_byte_becomes_a_command)
{
	static const unsigned int modes[] = { 0, TEXT_LATIN1, TEXT_RAW };

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		ASSERT_EQ(0, set_mode(&self->lcd, modes[i] | TEXT_WRAP));
		for (unsigned int byte = 0; byte < 256; byte++) {
			char bytes[] = { 0xfe, byte };

			ASSERT_EQ(0, lcd_write(&self->lcd, bytes, sizeof(bytes)));
			if (byte % 8 == 7)
				ASSERT_EQ(0, fsync(self->lcd.fd));
		}
	}
	EXPECT_EQ(0, emu_count(&self->lcd, "controls"));
	EXPECT_EQ(0, emu_count(&self->lcd, "nv_writes"));
	EXPECT_EQ(0, emu_count(&self->lcd, "op.46"));
	EXPECT_GT(emu_count(&self->lcd, "text"), 600);
}

static char *map_pages(size_t size)
{
	return mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

TEST_F(text, a_write_counts_whole_or_not_at_all)
{
	char *pages = map_pages(3 * PAGE);
	struct iovec pieces[] = { { "\fnew\e[L-\e[", 10 }, { pages + 2 * PAGE, 1 } };

	ASSERT_EQ(0, lcd_print(&self->lcd, "old\e[L+"));
	ASSERT_EQ(0, mprotect(pages + 2 * PAGE, PAGE, PROT_NONE));
	memset(pages, '\e', PAGE);
	EXPECT_EQ(-EFAULT, lcd_write(&self->lcd, pages, 3 * PAGE));
	EXPECT_EQ(-1, writev(self->lcd.fd, pieces, ARRAY_SIZE(pieces)));
	ASSERT_EQ(0, lcd_print(&self->lcd, "er"));
	EXPECT_STREQ("older", settled_glass(&self->lcd));
	EXPECT_EMU(&self->lcd, "lit", "1");
}

struct slow_write {
	int fd;
	const char *bytes;
	size_t len;
};

static void *write_slowly(void *argument)
{
	const struct slow_write *slow = argument;

	return (void *)write(slow->fd, slow->bytes, slow->len);
}

/* The writer stops in the middle of its buffer until the test supplies a page. */
TEST_F(text, a_writer_in_a_page_fault_holds_nobody_up)
{
	char *pages = map_pages(2 * PAGE);
	struct uffdio_register watch = {
		.range = { (uintptr_t)pages + PAGE, PAGE }, .mode = UFFDIO_REGISTER_MODE_MISSING,
	};
	struct pollfd faults = { .fd = syscall(SYS_userfaultfd, O_NONBLOCK), .events = POLLIN };
	struct slow_write slow = { self->lcd.fd, pages + PAGE - 4, 5 };
	pthread_t writer;

	if (faults.fd < 0)
		SKIP(return, "the kernel has no userfaultfd");
	ASSERT_EQ(0, ioctl(faults.fd, UFFDIO_API, &(struct uffdio_api){ .api = UFFD_API }));
	memcpy(pages + PAGE - 4, "slow", 4);
	ASSERT_EQ(0, ioctl(faults.fd, UFFDIO_REGISTER, &watch));
	ASSERT_EQ(0, pthread_create(&writer, NULL, write_slowly, &slow));
	ASSERT_EQ(1, poll(&faults, 1, rig_patience_ms()));

	ASSERT_EQ(0, rig_run("timeout -s KILL 60 echo quick > %s", self->lcd.dev));
	EXPECT_STREQ("quick", settled_glass(&self->lcd));
	close(faults.fd);
	pthread_join(writer, NULL);
	EXPECT_STREQ("quick/slow①", settled_glass(&self->lcd));
}

/* Coloured lines of UTF-8, of 16 bytes each. */
static char *make_log(size_t size)
{
	char *log = map_pages(size);

	for (size_t at = 0; at < size; at += 16)
		memcpy(log + at, "\e[1mgrün\e[m€\n", 16);
	memcpy(log + size - 16, "\e[31mthe end\e[m\n", 16);
	return log;
}

static long cpu_ms(clockid_t clock)
{
	struct timespec now = { };

	clock_gettime(clock, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

TEST_F(text, megabytes_in_one_write)
{
	char *log = make_log(10 * MEGABYTE);

	ASSERT_EQ(0, set_mode(&self->lcd, TEXT_TERMINAL));
	for (size_t size = MEGABYTE; size <= 10 * MEGABYTE; size *= 10) {
		long started;

		ASSERT_EQ(0, lcd_print(&self->lcd, "\f"));
		ASSERT_EQ(0, lcd_sync(&self->lcd));
		ASSERT_EQ(0, emu_do(&self->lcd, "zero"));
		started = cpu_ms(CLOCK_THREAD_CPUTIME_ID);
		ASSERT_EQ(0, lcd_write(&self->lcd, log + 10 * MEGABYTE - size, size));
		TH_LOG("%zu bytes took %ld ms", size, cpu_ms(CLOCK_THREAD_CPUTIME_ID) - started);
		EXPECT_STREQ("grün⑧/grün⑧/grün⑧/the end", settled_glass(&self->lcd));
		EXPECT_LT(emu_count(&self->lcd, "bytes"), 100);
	}
}

static long kernel_kilobytes(void)
{
	char sum[32];

	if (rig_capture(sum, sizeof(sum), "awk '/^(SUnreclaim|VmallocUsed):/ { n += $2 } %s",
			"END { print n }' /proc/meminfo"))
		return -1;
	return atol(sum);
}

/* Writes @count times two megabytes in one call, and returns 0 or the error. */
static int write_long(int fd, char *log, size_t count)
{
	struct iovec pieces[1000];

	for (size_t i = 0; i < count; i++)
		pieces[i] = (struct iovec){ log, 2 * MEGABYTE };
	return writev(fd, pieces, count) < 0 ? errno : 0;
}

static void ignore_signal(int number)
{
}

/* Either would leave its last lines if it ran on. */
TEST_F(text, a_write_that_is_too_long_or_interrupted_changes_nothing)
{
	struct itimerval often = { { .tv_usec = 10000 }, { .tv_usec = 10000 } };
	struct sigaction action = { .sa_handler = ignore_signal };
	char *log = make_log(2 * MEGABYTE);
	int err;

	ASSERT_EQ(0, lcd_print(&self->lcd, "before"));
	EXPECT_EQ(EMSGSIZE, write_long(self->lcd.fd, log, 9));
	EXPECT_EQ(EMSGSIZE, write_long(self->lcd.fd, log, 1000));

	ASSERT_EQ(0, sigaction(SIGALRM, &action, NULL));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &often, NULL));
	err = write_long(self->lcd.fd, log, 8);
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &(struct itimerval){ }, NULL));
	EXPECT_EQ(EINTR, err);

	ASSERT_EQ(0, lcd_print(&self->lcd, "!"));
	EXPECT_STREQ("before!", settled_glass(&self->lcd));
}

TEST_F(text, the_longest_write_takes_no_memory_and_can_be_killed)
{
	char *log = make_log(2 * MEGABYTE);
	long before = kernel_kilobytes();
	clockid_t clock;
	pid_t writer;
	int status;

	ASSERT_GT(before, 0);
	writer = fork();
	while (!writer)
		if (write_long(self->lcd.fd, log, 8))
			_exit(1);

	ASSERT_EQ(0, clock_getcpuclockid(writer, &clock));
	for (long long deadline = 0; cpu_ms(clock) < 1000 && rig_keep_waiting(&deadline);)
		;
	EXPECT_GE(cpu_ms(clock), 1000);
	EXPECT_LT(kernel_kilobytes() - before, rig_is_board() ? 8192 : 1024);
	ASSERT_EQ(0, kill(writer, SIGTERM));
	ASSERT_EQ(writer, waitpid(writer, &status, 0));
	EXPECT_TRUE(WIFSIGNALED(status));
	ASSERT_EQ(0, lcd_print(&self->lcd, "\fafter"));
	EXPECT_STREQ("after", settled_glass(&self->lcd));
}

TEST_HARNESS_MAIN
