// SPDX-License-Identifier: GPL-2.0
/* /dev/lcd as a file: long writes, sendfile(), poll(), its opener, and its overlay. */
#include <linux/userfaultfd.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/syscall.h>
#include <sys/time.h>

#include "requests.h"

#define MAX_WRITE	(16 << 20)
#define PAGE		4096
#define DEPUTYS_FILE	99
#define OVERLAY		"\033[<1o"
#define END_OVERLAY	"\033[<o"

/* Text that takes long to feed, and ends with @last on a cleared screen. */
static char *long_text(size_t size, const char *last)
{
	char *text = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

	if (text == MAP_FAILED)
		abort();
	memset(text, '\f', size);
	memcpy(text + size - strlen(last), last, strlen(last));
	return text;
}

static void ignore(int number)
{
}

TEST_F(display, too_long_a_write_is_refused)
{
	struct lcd *lcd = START();

	BEGIN_REFUSALS(lcd);
	EXPECT_EQ(-1, write(lcd->fd, long_text(MAX_WRITE + 1, "no"), MAX_WRITE + 1));
	EXPECT_EQ(EMSGSIZE, errno);
	END_REFUSALS(lcd);

	EXPECT_EQ(0, lcd_write(lcd, long_text(1 << 18, "whole"), 1 << 18));
	EXPECT_GLASS(lcd, "whole");
}

TEST_F(display, signal_interrupts_only_a_long_write)
{
	struct itimerval often = { { 0, 20000 }, { 0, 20000 } }, never = {};
	char *text = long_text(MAX_WRITE, "never");
	struct lcd *lcd = START();
	int error;

	ASSERT_EQ(0, sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL));
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &often, NULL));
	EXPECT_EQ(0, lcd_write(lcd, long_text(1 << 16, "short"), 1 << 16));
	error = write(lcd->fd, text, MAX_WRITE) < 0 ? errno : 0;
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &never, NULL));
	EXPECT_EQ(EINTR, error);

	ASSERT_EQ(0, lcd_print(lcd, "!"));
	EXPECT_GLASS(lcd, "short!");
}

static int write_for_ever(void *lcd)
{
	char *text = long_text(MAX_WRITE, "end");
	int error = lcd_print(lcd, "begun");

	while (!error)
		error = lcd_write(lcd, text, MAX_WRITE);
	return error;
}

static bool is_running(pid_t pid)
{
	char path[32], state[128];

	snprintf(path, sizeof(path), "/proc/%d/stat", pid);
	return !rig_read(path, state, sizeof(state)) && strstr(state, ") R ");
}

TEST_F(display, long_write_lets_the_system_suspend)
{
	struct lcd *lcd = START();
	pid_t writer = rig_fork(write_for_ever, lcd);

	EXPECT_GLASS(lcd, "begun");
	ASSERT_EQ(0, rig_write("/sys/module/suspend/parameters/pm_test_delay", "0"));
	ASSERT_EQ(0, rig_write("/sys/power/pm_test", "freezer"));
	/* The freezer's patience is far less than such a write takes here. */
	ASSERT_EQ(0, rig_write("/sys/power/pm_freeze_timeout", "3000"));
	EXPECT_EQ(0, rig_write("/sys/power/state", "freeze"));
	ASSERT_EQ(0, rig_write("/sys/power/pm_freeze_timeout", "20000"));

	/* The write has started over, and not failed. */
	EXPECT_TRUE(is_running(writer));
	rig_end(writer, SIGKILL);
}

struct stalled_write {
	int file;
	int faults;
	char *text;
	pthread_t thread;
};

static void *write_and_stall(void *argument)
{
	struct stalled_write *stalled = argument;

	return (void *)write(stalled->file, stalled->text, 2 * PAGE + 1);
}

/* Returns once the write has got to the page that is not there yet, which it then waits for. */
static int begin_stalled_write(struct stalled_write *stalled, int file, const char *head)
{
	struct uffdio_register watch = { .mode = UFFDIO_REGISTER_MODE_MISSING };
	struct uffdio_api api = { .api = UFFD_API };
	struct pollfd faults = { syscall(SYS_userfaultfd, O_NONBLOCK), POLLIN };

	stalled->file = file;
	stalled->faults = faults.fd;
	stalled->text = mmap(NULL, 3 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			     -1, 0);
	/* The zero of the last page ends up inside this title. */
	memset(stalled->text, 'x', 2 * PAGE);
	memcpy(stpcpy(stalled->text, head), "\033]0;", 4);
	watch.range = (struct uffdio_range){ (uintptr_t)stalled->text + 2 * PAGE, PAGE };
	if (ioctl(faults.fd, UFFDIO_API, &api) || ioctl(faults.fd, UFFDIO_REGISTER, &watch))
		return -errno;
	pthread_create(&stalled->thread, NULL, write_and_stall, stalled);
	return poll(&faults, 1, rig_patience_ms()) == 1 ? 0 : -ETIMEDOUT;
}

TEST_F(display, long_write_holds_up_nobody_and_loses_nothing)
{
	struct lcd *lcd = START(.model = "lk204-25");
	struct stalled_write stalled;

	if (rig_is_board())
		SKIP(return, "the kernel has no userfaultfd");
	ASSERT_EQ(0, lcd_set(lcd, "scroll", "1") ?: lcd_print(lcd, "one\ntwo\nthree\nfour\n"));
	ASSERT_EQ(0, begin_stalled_write(&stalled, lcd_open(lcd, O_WRONLY), "long\033[2;1H3"));

	ASSERT_EQ(0, lcd_print(lcd, "\033[LG2" HEART ";\033[3;1HTHREE\2\033[LC"));
	EXPECT_GLASS(lcd, "one", "two", "THREE③", "four");
	close(stalled.faults);
	pthread_join(stalled.thread, NULL);
	EXPECT_GLASS(lcd, "two", "3HREE③", "four", "long");
	EXPECT_EMU(lcd, "glyph.2", HEART);
	EXPECT_EMU(lcd, "underline", "1");
	close(stalled.file);
}

TEST_F(display, unfinished_digits_do_not_undo_another_writer)
{
	struct lcd *lcd = START(.model = "lk204-25");
	int popup = lcd_open(lcd, O_WRONLY);

	ASSERT_GT(dprintf(popup, OVERLAY "Popup"), 0);
	ASSERT_EQ(0, lcd_print(lcd, "\f\033[<1d12:34"));
	ASSERT_GT(dprintf(popup, END_OVERLAY "\033[4;1HDoor closed"), 0);
	ASSERT_EQ(0, lcd_print(lcd, "\033[H\033[<1d12:35") ?: lcd_sync(lcd));
	EXPECT_EMU(lcd, "row.4", "Door closed");
	close(popup);
}

TEST_F(display, sendfile_and_splice)
{
	int source = memfd_create("text", 0), ends[2];
	struct lcd *lcd = START();

	ASSERT_EQ(5, pwrite(source, "\fsent", 5, 0));
	EXPECT_EQ(5, sendfile(lcd->fd, source, NULL, 1 << 30));
	EXPECT_EQ(0, sendfile(lcd->fd, source, NULL, 1 << 30));
	EXPECT_GLASS(lcd, "sent");

	ASSERT_EQ(0, pipe(ends));
	ASSERT_EQ(8, write(ends[1], "\nspliced", 8));
	EXPECT_EQ(8, splice(ends[0], NULL, lcd->fd, NULL, 100, 0));
	EXPECT_GLASS(lcd, "sent", "spliced");
}

TEST_F(display, window_size)
{
	struct lcd *lcd = START(.model = "lk204-25");
	struct winsize size = { 9, 9, 9, 9 };

	EXPECT_EQ(0, lcd_ioctl(lcd, TIOCGWINSZ, &size));
	EXPECT_EQ(0, memcmp(&(struct winsize){ .ws_row = 4, .ws_col = 20 }, &size, sizeof(size)));
	EXPECT_EQ(-EFAULT, lcd_ioctl(lcd, TIOCGWINSZ, NULL));
}

static int wait_for_hangup(void *argument)
{
	struct pollfd *file = argument;

	return poll(file, 1, rig_patience_ms()) == 1 && file->revents & POLLHUP ? 0 : -ETIMEDOUT;
}

TEST_F(display, poll_reports_the_hangup)
{
	struct lcd *lcd = START(LCD_I2C);
	struct pollfd file = { lcd_open(lcd, O_WRONLY), POLLIN | POLLOUT };
	pid_t waiter;

	EXPECT_EQ(1, poll(&file, 1, 0));
	EXPECT_EQ(POLLOUT, file.revents);

	file.events = POLLIN;
	waiter = rig_fork(wait_for_hangup, &file);
	for (long long deadline = 0; is_running(waiter) && rig_keep_waiting(&deadline);)
		;
	ASSERT_EQ(0, lcd_unplug(lcd));
	EXPECT_EQ(0, rig_join(waiter));
	close(file.fd);
}

/* Opens the display with no capability at all, and passes the file to a set-uid program. */
static int save_through_a_deputy(void *lcd)
{
	int status;

	if (dup2(lcd_open(lcd, O_WRONLY), DEPUTYS_FILE) < 0)
		return -EBADF;
	if (!fork())
		_exit(execl("/tmp/deputy", "deputy", "--deputy", NULL));
	return wait(&status) < 0 ? -ECHILD : -WEXITSTATUS(status);
}

static void __attribute__((constructor)) act_as_deputy(int argc, char **argv)
{
	if (argc == 2 && !strcmp(argv[1], "--deputy")) {
		struct molcd_setting setting = { .value = 7 };
		bool failed = ioctl(DEPUTYS_FILE, MOLCD_SAVE_SETTING, &setting);

		_exit(geteuid() ? ECHILD : failed ? errno : 0);
	}
}

TEST_F(display, opener_must_be_privileged_too)
{
	struct lcd *lcd = START(), bracketed = *lcd;

	ASSERT_EQ(0, rig_run("chmod a+w %s; cp /proc/%d/exe /tmp/deputy; chmod 4755 /tmp/deputy",
			     lcd->dev, getpid()));
	EXPECT_EQ(-EPERM, rig_unprivileged(save_through_a_deputy, lcd));
	EXPECT_WRITES(lcd, 0);
	unlink("/tmp/deputy");

	/* A program that raises its capability only for the request still works. */
	bracketed.fd = AS_NOBODY(lcd_open(lcd, O_WRONLY));
	EXPECT_EQ(0, REQUEST(&bracketed, SAVE_SETTING, setting, .value = 8));
	EXPECT_EMU(lcd, "saved.brightness", "8");
	close(bracketed.fd);
}

static int overlay_and_wait(void *lcd)
{
	return dprintf(lcd_open(lcd, O_WRONLY), OVERLAY "doomed") < 0 ? -errno : pause();
}

TEST_F(display, overlay_covers_others_until_it_ends)
{
	struct lcd *lcd = START();
	int first = lcd_open(lcd, O_WRONLY), second = lcd_open(lcd, O_WRONLY);
	pid_t child;

	ASSERT_EQ(0, lcd_print(lcd, "tick 1"));
	ASSERT_GT(dprintf(first, OVERLAY "first"), 0);
	EXPECT_GLASS(lcd, "first");
	ASSERT_EQ(0, zero_counters(lcd) ?: lcd_print(lcd, "\b2"));
	EXPECT_SENT(lcd, "");

	ASSERT_GT(dprintf(second, OVERLAY "second"), 0);
	ASSERT_GT(dprintf(first, "!"), 0);
	EXPECT_GLASS(lcd, "second");
	close(second);
	EXPECT_GLASS(lcd, "first!");
	ASSERT_EQ(0, lcd_set(lcd, "size", "4x2"));
	EXPECT_ATTR(lcd, "text", "firs\n    ");
	ASSERT_EQ(0, lcd_set(lcd, "size", "20x2") ?: lcd_print(lcd, "\ftick 3"));
	ASSERT_GT(dprintf(first, END_OVERLAY), 0);
	EXPECT_GLASS(lcd, "tick 3");
	close(first);

	child = rig_fork(overlay_and_wait, lcd);
	EXPECT_GLASS(lcd, "doomed");
	ASSERT_EQ(0, lcd_print(lcd, "\b4"));
	rig_end(child, SIGKILL);
	EXPECT_GLASS(lcd, "tick 4");
}

TEST_F(display, overlay_ends_under_a_lock_and_after_an_unplug)
{
	struct lcd *lcd = START();
	int file = lcd_open(lcd, O_WRONLY);

	ASSERT_EQ(0, lcd_print(lcd, "shared"));
	ASSERT_GT(dprintf(file, OVERLAY "overlay"), 0);
	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "%d", MOLCD_LOCK_DISPLAY));
	EXPECT_EQ(-1, write(file, END_OVERLAY, strlen(END_OVERLAY)));
	close(file);
	EXPECT_GLASS(lcd, "overlay");
	EXPECT_EQ(0, strncmp("overlay ", lcd_get_string(lcd, "text"), 8));
	ASSERT_EQ(0, lcd_set(lcd, "data_lock", "0"));
	EXPECT_GLASS(lcd, "shared");

	file = lcd_open(lcd, O_WRONLY);
	ASSERT_GT(dprintf(file, OVERLAY "again"), 0);
	ASSERT_EQ(0, lcd_unplug(lcd));
	EXPECT_EQ(0, close(file));
}

TEST_HARNESS_MAIN
