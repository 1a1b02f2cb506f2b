// SPDX-License-Identifier: GPL-2.0
/*
 * Unplugs and unbinds at random moments, while every interface is in use. The
 * four buses do so at once, so a name is another display's as soon as it is free.
 */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <linux/gpio.h>
#include <linux/matrix_orbital.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/resource.h>

#include "harness.h"
#include "scene.h"

#define FULL_ROUNDS	200
#define QUICK_ROUNDS	8
#define PAUSE_US	20000
#define USERS_NICE	10

/* A thread that keeps one interface busy. */
struct user {
	const char *name;
	int (*open)(struct user *user);
	int (*act)(struct user *user);
	pthread_t thread;
	unsigned int seed;
	int fd;
	atomic_uint done;
	int surprise;
};

/* Each bus has a process, and so its own of these. */
static struct lcd display;
/* Under its port, where no other display can appear. */
static char directory[PATH_MAX];
static atomic_bool pulling, pulled;
/* Keeps the display there while a user opens something by name. */
static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;

static int or_errno(long result)
{
	return result < 0 ? -errno : 0;
}

static int open_plain(struct user *user)
{
	return lcd_open(&display, O_RDWR);
}

static int open_sync(struct user *user)
{
	return lcd_open(&display, O_WRONLY | O_SYNC);
}

static int open_sysfs(struct user *user)
{
	return open(directory, O_RDONLY | O_DIRECTORY);
}

static int open_line(struct user *user)
{
	struct gpio_v2_line_request request = {
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};
	char path[PATH_MAX], node[32];
	int chip, error;

	if (rig_find(path, sizeof(path), "%s/gpiochip*/dev", directory) &&
	    rig_find(path, sizeof(path), "%s/gpiochip*/dev", display.port))
		return -ENOENT;
	snprintf(node, sizeof(node), "/dev%.20s", strrchr(dirname(path), '/'));
	chip = open(node, O_RDWR);
	if (chip < 0)
		return -errno;
	error = or_errno(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request));
	close(chip);
	return error ?: request.fd;
}

/* The first row is this one's alone, and tells how many of its writes were accepted. */
static int count(struct user *user)
{
	char text[32];

	return or_errno(write(user->fd, text, sprintf(text, "\033[H%-8u", user->done + 1)));
}

static int print(struct user *user)
{
	static const char *const texts[] = { "\033[Lx0y1;\033[Lkä€", "\033[L*", "\033[L-" };
	const char *text = texts[rand_r(&user->seed) % ARRAY_SIZE(texts)];

	return or_errno(write(user->fd, text, strlen(text)));
}

static int control(struct user *user)
{
	struct molcd_bar bar = { .x = 8, .y = 1, .pixels = rand_r(&user->seed) % 40 };
	struct molcd_screen screen;
	struct molcd_info info;

	switch ((user->done ? rand_r(&user->seed) : 0) % 4) {
	case 0:
		return or_errno(ioctl(user->fd, MOLCD_DRAW_BAR, &bar));
	case 1:
		return or_errno(ioctl(user->fd, MOLCD_GET_SCREEN, &screen));
	case 2:
		return or_errno(ioctl(user->fd, MOLCD_GET_INFO, &info));
	default:
		return or_errno(ioctl(user->fd, MOLCD_COMMAND,
				      &(struct molcd_command){ .opcode = 0x37 }));
	}
}

static int configure(struct user *user)
{
	const char *const stores[][2] = {
		{ "gpo2", user->done % 2 ? "1" : "0" }, { "refresh_interval", "1" },
		{ "model", display.model }, { "text", NULL },
	};
	const char *const *store = stores[rand_r(&user->seed) % ARRAY_SIZE(stores)];
	char path[64], text[256];

	snprintf(path, sizeof(path), "/proc/self/fd/%d/%s", user->fd, store[0]);
	return store[1] ? rig_write(path, "%s", store[1]) : rig_read(path, text, sizeof(text));
}

static int toggle(struct user *user)
{
	struct gpio_v2_line_values values = { .bits = user->done % 2, .mask = 1 };

	return or_errno(ioctl(user->fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
}

static struct user users[] = {
	{ .name = "write", .open = open_plain, .act = count },
	{ .name = "O_SYNC", .open = open_sync, .act = print },
	{ .name = "ioctl", .open = open_plain, .act = control },
	{ .name = "sysfs", .open = open_sysfs, .act = configure },
	{ .name = "gpio", .open = open_line, .act = toggle },
};

#define for_each_user() \
	for (struct user *user = users; user < users + ARRAY_SIZE(users); user++)

static bool is_expected(int error)
{
	/* Some files come only with identification, and the chip's node before the chip. */
	if (!error || error == -ENOENT || error == -ENXIO)
		return true;
	/* With the one CPU this busy, a reply over USB can come too late. */
	if (error == -ETIMEDOUT)
		return true;
	return pulling && (error == -ENODEV || error == -EIO);
}

static int open_unless_pulling(struct user *user)
{
	int fd;

	pthread_mutex_lock(&opening);
	fd = pulling ? -ENODEV : user->open(user);
	pthread_mutex_unlock(&opening);
	return fd;
}

static void *use(void *argument)
{
	struct user *user = argument;

	while (!pulled) {
		int error;

		if (user->fd < 0)
			user->fd = open_unless_pulling(user);
		error = user->fd < 0 ? user->fd : user->act(user);
		user->done += !error;
		if (!is_expected(error))
			user->surprise = error;
		/* Its file stays open, and its line held, until the display has gone. */
		if (error && pulling)
			break;
		usleep(rand_r(&user->seed) % PAUSE_US);
	}
	return NULL;
}

static int start_users(unsigned int *seed)
{
	if (!realpath(display.sysfs, directory))
		return -errno;

	pulling = false;
	pulled = false;
	for_each_user() {
		user->seed = rand_r(seed);
		user->fd = -1;
		user->done = 0;
		user->surprise = 0;
		pthread_create(&user->thread, NULL, use, user);
	}
	return 0;
}

static int wait_for_users(void)
{
	for_each_user() {
		long long deadline = 0;

		while (!user->done) {
			if (!rig_keep_waiting(&deadline)) {
				rig_log("%s never worked", user->name);
				return -ETIMEDOUT;
			}
		}
	}
	return 0;
}

static int stop_users(void)
{
	int error = 0;

	pulled = true;
	for_each_user() {
		pthread_join(user->thread, NULL);
		if (user->surprise)
			rig_log("%s: %s", user->name, strerror(-user->surprise));
		if (user->fd >= 0 && user->open != open_sysfs && user->act(user) != -ENODEV) {
			rig_log("%s: no ENODEV after the display had gone", user->name);
			error = -EPROTO;
		}
		close(user->fd);
		error = error ?: user->surprise;
	}
	return error;
}

static int play_round(int round, unsigned int *seed)
{
	/* Every fourth goes while the display may still be being identified. */
	bool early = round % 4 == 0;
	int error = lcd_connect(&display) ?: start_users(seed) ?: early ? 0 : wait_for_users();

	if (error)
		return error;
	usleep(rand_r(seed) % (early ? 8 * PAUSE_US : 2 * PAUSE_US));

	pthread_mutex_lock(&opening);
	pulling = true;
	pthread_mutex_unlock(&opening);
	error = lcd_unplug(&display) ?: stop_users();
	if (error)
		return error;

	if (display.bus == LCD_ACM || display.bus == LCD_FTDI)
		return emu_do(&display, "power-cycle");
	/* An unbind sends all that was accepted. */
	if (users[0].done)
		error = emu_wait(&display, "row.1", "%u", users[0].done);
	return error ?: emu_wait(&display, "mid_command", "0");
}

static int play_rounds(void *lcd)
{
	int rounds = rig_runs_full_counts() ? FULL_ROUNDS : QUICK_ROUNDS, round, error = 0;
	long long started = rig_now_ms();
	unsigned int seed;

	/*
	 * The ACM display is made of kernel threads on this same CPU. At an equal priority,
	 * so many users can starve it for a second, which the driver rightly calls an outage.
	 */
	if (setpriority(PRIO_PROCESS, 0, USERS_NICE))
		return -errno;

	display = *(struct lcd *)lcd;
	seed = display.bus;
	for (round = 0; !error && round < rounds; round++)
		error = play_round(round, &seed);
	rig_log("%s: %d rounds in %lld s; %d run on the board", display.port, round,
		(rig_now_ms() - started) / 1000, FULL_ROUNDS);
	return error;
}

static const enum lcd_bus buses[] = { LCD_SERDEV, LCD_I2C, LCD_ACM, LCD_FTDI };

FIXTURE(unplug) {
	struct lcd lcd[ARRAY_SIZE(buses)];
};

FIXTURE_SETUP(unplug)
{
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		LCD_POWER_ON(&self->lcd[i], .bus = buses[i]);
}

FIXTURE_TEARDOWN(unplug)
{
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		LCD_STOP(&self->lcd[i]);
}

TEST_F_TIMEOUT(unplug, at_random_moments, 6 * TEST_TIMEOUT_DEFAULT)
{
	pid_t children[ARRAY_SIZE(buses)];

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		children[i] = rig_fork(play_rounds, &self->lcd[i]);
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		EXPECT_EQ(0, rig_join(children[i]));

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		ASSERT_EQ(0, lcd_attach(&self->lcd[i]));
		EXPECT_EQ(0, scene_paint(&self->lcd[i]));
	}
}

TEST_HARNESS_MAIN
