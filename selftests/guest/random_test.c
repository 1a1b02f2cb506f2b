// SPDX-License-Identifier: GPL-2.0
/* Seeded random ioctls and sysfs writes, half of them as root and half as nobody. */
#include <fcntl.h>
#include <linux/matrix_orbital.h>
#include <sys/ioctl.h>

#include "harness.h"

#define FULL_REQUESTS	100000
#define QUICK_REQUESTS	4000

/* All at once, since much of the time goes on waiting for the wire. */
static const struct lcd_config displays[] = {
	{ .bus = LCD_PTY, .baud = 115200, .model = "mou-al202", .size = "20x2" },
	{ .bus = LCD_PTY, .baud = 115200, .model = "mos-al202a", .size = "20x2" },
	{ .bus = LCD_PTY, .baud = 115200, .model = "lcd0821", .size = "8x2" },
	{ .bus = LCD_PTY, .baud = 115200, .model = "vk204-25", .size = "20x4" },
	{ .bus = LCD_I2C, .model = "lcd0821", .size = "8x2" },
};

static const char *const attributes[] = {
	"brightness", "contrast", "backlight", "backlight_timeout", "gpo1", "gpo3", "remember",
	"data_lock", "wrap", "scroll", "encoding", "rom", "model", "size", "refresh_interval",
};

struct run {
	const struct lcd *lcd;
	unsigned int seed;
	int requests;
	int fd;
	int files[ARRAY_SIZE(attributes)];
	struct molcd_info info;
};

union argument {
	struct molcd_info info;
	struct molcd_screen screen;
	struct molcd_glyph glyph;
	struct molcd_bar bar;
	struct molcd_digit digit;
	struct molcd_startup_screen startup;
	struct molcd_setting setting;
	struct molcd_command command;
	__u32 number;
	__u8 bytes[sizeof(struct molcd_screen)];
};

static unsigned int below(struct run *run, unsigned int limit)
{
	return (rand_r(&run->seed) >> 4) % limit;
}

/* A lock turns most requests away, so most of these unlock. */
static unsigned int random_lock(struct run *run)
{
	return below(run, 4) ? 0 : below(run, 256) & (below(run, 4) ? 0xd8 : 0xff);
}

static void fill_command(struct run *run, struct molcd_command *command)
{
	/* Opcode, arguments and their limit. The baud rates have a request of their own. */
	static const __u8 shapes[][3] = {
		{ 0x23, 2, 10 }, { 0x26 }, { 0x33, 1, 255 }, { 0x34, 2, 255 }, { 0x34, 16, 255 },
		{ 0x35 }, { 0x36 }, { 0x37 }, { 0x3a, 2, 90 }, { 0x3b }, { 0x3d, 2, 18 }, { 0x41 },
		{ 0x42, 1, 100 }, { 0x43 }, { 0x44 }, { 0x45 }, { 0x46 }, { 0x47, 2, 5 }, { 0x48 },
		{ 0x4a }, { 0x4b }, { 0x4c }, { 0x4d }, { 0x4e, 9, 9 }, { 0x4f }, { 0x50, 1, 255 },
		{ 0x51 }, { 0x52 }, { 0x53 }, { 0x54 }, { 0x55, 1, 255 }, { 0x56, 1, 8 },
		{ 0x57, 1, 8 }, { 0x58 }, { 0x59, 1, 5 }, { 0x60 }, { 0x68 }, { 0x6d }, { 0x6e },
		{ 0x6f, 3, 4 }, { 0x73 }, { 0x76 }, { 0x7c, 4, 3 }, { 0x7e, 1, 3 },
		{ 0x91, 1, 255 }, { 0x93, 1, 3 }, { 0x98, 1, 255 }, { 0x99, 1, 255 },
		{ 0xa0, 1, 3 }, { 0xc0, 1, 6 }, { 0xc1, 10, 6 }, { 0xc2, 9, 9 }, { 0xc3, 2, 3 },
		{ 0xca, 3, 255 }, { 0xd0, 3, 255 }, { 0xfe },
	};
	const __u8 *shape = shapes[below(run, ARRAY_SIZE(shapes))];

	command->opcode = shape[0];
	command->length = shape[1];
	command->flags = !below(run, 4);
	for (int i = 0; i < shape[1]; i++)
		command->args[i] = below(run, shape[2]);
}

/* Mostly valid, so that it gets past the first check. */
static void fill(struct run *run, unsigned long request, union argument *arg)
{
	/* No slow rate, which would only make the test long. */
	static const __u32 rates[] = { 0, 976, 57600, 100000, 115200, 153801, 0xffffffff };
	unsigned int cols = run->info.cols, rows = run->info.rows;

	switch (request) {
	case MOLCD_SAVE_GLYPH:
		arg->glyph.bank = below(run, 6);
		/* fall through */
	case MOLCD_SET_GLYPH:
		arg->glyph.slot = below(run, 9);
		for (int i = 0; i < MOLCD_GLYPH_ROWS; i++)
			arg->glyph.rows[i] = below(run, 32);
		break;
	case MOLCD_DRAW_BAR:
		arg->bar = (struct molcd_bar){
			.x = below(run, cols + 1), .y = below(run, rows + 1),
			.direction = below(run, 5), .cells = below(run, 4),
			.pixels = below(run, 20),
		};
		break;
	case MOLCD_DRAW_DIGIT:
		arg->digit = (struct molcd_digit){
			.x = below(run, cols + 1), .y = below(run, 2),
			.size = below(run, 2), .value = below(run, 11),
		};
		break;
	case MOLCD_SAVE_STARTUP_SCREEN:
		arg->startup.count = cols * rows;
		for (unsigned int i = 0; i < cols * rows; i++)
			arg->startup.cells[i] = below(run, 256) | (i % 2 ? MOLCD_CELL_CODE : 0);
		break;
	case MOLCD_SAVE_SETTING:
		arg->setting.id = below(run, 5);
		arg->setting.gpo = arg->setting.id == MOLCD_SAVE_GPO ? below(run, 5) : 0;
		arg->setting.value = arg->setting.id < MOLCD_SAVE_DATA_LOCK ? below(run, 256) :
				     arg->setting.gpo ? below(run, 3) : random_lock(run);
		break;
	case MOLCD_SET_CUSTOMER_DATA:
		for (int i = 0; i < MOLCD_DATA_SIZE; i++)
			arg->bytes[i] = below(run, 2) ? 0xfe : below(run, 256);
		break;
	case MOLCD_COMMAND:
		fill_command(run, &arg->command);
		break;
	case MOLCD_SET_BAUD:
		arg->number = rates[below(run, ARRAY_SIZE(rates))];
		return;
	default:
		arg->number = below(run, request == MOLCD_LOAD_BANK ? 6 : 300);
	}

	/* The first byte is spared, for a command's opcode could become one of the rates'. */
	if (_IOC_SIZE(request) && !below(run, 4))
		arg->bytes[1 + below(run, below(run, 2) ? 15 : sizeof(*arg) - 1)] = below(run, 256);
}

static int random_ioctl(struct run *run)
{
	/* In a thousand; what waits long is rare. The rest are numbers that do not exist. */
	static const struct {
		unsigned long request;
		unsigned int share;
	} requests[] = {
		{ MOLCD_GET_INFO, 30 }, { MOLCD_GET_SCREEN, 90 }, { MOLCD_GET_CUSTOMER_DATA, 3 },
		{ MOLCD_GET_SERIAL_NUMBER, 3 }, { MOLCD_SET_GLYPH, 100 },
		{ MOLCD_RELEASE_GLYPHS, 120 }, { MOLCD_LOAD_BANK, 30 }, { MOLCD_DRAW_BAR, 200 },
		{ MOLCD_DRAW_DIGIT, 200 }, { MOLCD_RESET, 1 }, { MOLCD_SAVE_GLYPH, 10 },
		{ MOLCD_SAVE_STARTUP_SCREEN, 3 }, { MOLCD_SAVE_SETTING, 20 },
		{ MOLCD_SET_CUSTOMER_DATA, 5 }, { MOLCD_SET_SERIAL_NUMBER, 3 },
		{ MOLCD_SET_BAUD, 3 }, { MOLCD_SET_ADDRESS, 10 }, { MOLCD_COMMAND, 70 },
	};
	unsigned long request = _IOC(below(run, 4), MOLCD_IOC_MAGIC, below(run, 64), 5);
	unsigned int roll = below(run, 1000);
	union argument arg = {};

	for (size_t i = 0; i < ARRAY_SIZE(requests); roll -= requests[i++].share) {
		if (roll < requests[i].share) {
			request = requests[i].request;
			break;
		}
	}
	fill(run, request, &arg);
	return ioctl(run->fd, request, below(run, 50) ? &arg : NULL) ? -errno : 0;
}

static int random_store(struct run *run)
{
	/* None is another model or size: the driver would have to believe that. */
	static const char *const words[] = {
		"0", "1", "0\n", "1\n", "on", "OFF", "90", "91", "0x10", "255", "256", "-1", "\n",
		"99999999999999999999", "20x", "0x0x0", "41x2", "utf-8", "latin-1", "raw", "a00",
		"a02", "unknown", "\xfe\x58", "a word that is longer than any that means something",
	};
	unsigned int which = below(run, ARRAY_SIZE(attributes));
	const char *name = attributes[which];
	/* The first few suit most attributes. */
	const char *value = words[below(run, below(run, 2) ? 4 : ARRAY_SIZE(words))];
	char number[8];

	if (!strcmp(name, "model") && below(run, 2))
		value = run->lcd->model;
	if (!strcmp(name, "size") && below(run, 2))
		value = run->lcd->size;
	if (!strcmp(name, "data_lock") && below(run, 4)) {
		sprintf(number, "%#x", random_lock(run));
		value = number;
	}
	/* A model without this attribute gets an ioctl in its place. */
	if (run->files[which] < 0)
		return random_ioctl(run);
	return pwrite(run->files[which], value, strlen(value), 0) < 0 ? -errno : 0;
}

static bool is_refusal(int error)
{
	static const int refusals[] = {
		EINVAL, EOPNOTSUPP, EPERM, ENOSPC, EDQUOT, EEXIST, ENOTTY, EFAULT,
	};

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		if (error == -refusals[i])
			return true;
	return false;
}

static int make_requests(void *argument)
{
	struct run *run = argument;
	int accepted = 0;
	char path[96];

	run->fd = lcd_open(run->lcd, O_RDWR);
	if (ioctl(run->fd, MOLCD_GET_INFO, &run->info))
		return -errno;
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		snprintf(path, sizeof(path), "%s/%s", run->lcd->sysfs, attributes[i]);
		run->files[i] = open(path, O_WRONLY);
		if (run->files[i] < 0 && errno != ENOENT)
			return -errno;
	}

	for (int i = 0; i < run->requests; i++) {
		int error = below(run, 2) ? random_ioctl(run) : random_store(run);

		accepted += !error;
		if (error && !is_refusal(error)) {
			rig_log("%s, request %d: %s", run->lcd->name, i, strerror(-error));
			return error;
		}
	}
	rig_log("%s, uid %d: %d of %d accepted", run->lcd->model, getuid(), accepted,
		run->requests);
	return accepted > run->requests / 10 ? 0 : -ERANGE;
}

static int make_requests_as_nobody(void *run)
{
	return rig_unprivileged(make_requests, run);
}

FIXTURE(random) {
	struct lcd lcd[ARRAY_SIZE(displays)];
};

FIXTURE_SETUP(random)
{
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		ASSERT_EQ(0, lcd_start(&self->lcd[i], &displays[i]));
}

FIXTURE_TEARDOWN(random)
{
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		LCD_STOP(&self->lcd[i]);
}

static void run_on_all(struct __test_metadata *_metadata, struct lcd *lcd,
		       int (*function)(void *run), unsigned int seed)
{
	int requests = (rig_runs_full_counts() ? FULL_REQUESTS : QUICK_REQUESTS) / 2;
	long long started = rig_now_ms();
	pid_t children[ARRAY_SIZE(displays)];

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		children[i] = rig_fork(function, &(struct run){
			.lcd = &lcd[i], .seed = seed + i,
			.requests = requests / ARRAY_SIZE(displays),
		});
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		EXPECT_EQ(0, rig_join(children[i]));
	rig_log("%d requests in %lld s; %d run on the board", requests,
		(rig_now_ms() - started) / 1000, FULL_REQUESTS / 2);

	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		if (lcd_get_number(&lcd[i], "data_lock") > 0)
			EXPECT_EQ(0, lcd_set(&lcd[i], "data_lock", "0"));
		EXPECT_EQ(0, lcd_set(&lcd[i], "refresh_interval", "0"));
		EXPECT_EQ(0, lcd_print(&lcd[i], "\fStill\nright"));
		EXPECT_GLASS(&lcd[i], "Still", "right");
	}
}

TEST_F(random, unprivileged_user_writes_no_memory)
{
	/* As open as an administrator could make it, with Remember on. */
	ASSERT_EQ(0, rig_run("find /dev/lcd* /sys/class/misc/lcd*/ -maxdepth 1 %s",
			     "'(' -type c -o -type f ')' -exec chmod a+rw {} +"));
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++) {
		ASSERT_EQ(0, lcd_set(&self->lcd[i], "remember", "1"));
		ASSERT_EQ(0, lcd_sync(&self->lcd[i]));
		ASSERT_EQ(0, emu_do(&self->lcd[i], "zero"));
	}
	run_on_all(_metadata, self->lcd, make_requests_as_nobody, 100);
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		EXPECT_EQ(0, emu_count(&self->lcd[i], "nv_writes"));
}

TEST_F(random, root_causes_no_violation)
{
	run_on_all(_metadata, self->lcd, make_requests, 200);
	for (size_t i = 0; i < ARRAY_SIZE(displays); i++)
		EXPECT_GT(emu_count(&self->lcd[i], "nv_writes"), 1);
}

TEST_HARNESS_MAIN
