// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's tables of models and commands, against the emulator's and the
 * documentation's, which were each written on their own. Runs in the top directory.
 */
#include "kselftest_harness.h"
#include "model/models.h"
#include "device/moemu.h"

#define VENDOR_USB	0x1b3d0100
#define FTDI_CABLE	0x04036001

static struct moemu dev;
/* The last that was fed to it */
static struct mo_packet packet;

/* What the backpack's firmware takes, but the driver has reason not to offer. */
static bool withheld(const char *model, u8 opcode)
{
	return !strcmp(model, "adafruit-backpack") && memchr("\x36\x37\x39\x40\x44\x51", opcode, 6);
}

static void power_up(const struct moemu_model *row)
{
	moemu_init(&dev, row);
	moemu_set_switch(&dev, "unchanged_write", "all");
	moemu_advance(&dev, 2 * MOEMU_SECOND);
}

static bool emulator_has(const struct moemu_model *row, u8 opcode)
{
	power_up(row);
	moemu_feed(&dev, (u8[]){ MO_PREFIX, opcode }, 2);
	return !dev.violations || strncmp(dev.violation[0], "command:", 8);
}

static void feed(const struct mo_model *model, enum mo_command command, const u8 *args)
{
	packet.len = 0;
	mo_packet_add(&packet, command, args, model->size);
	moemu_feed(&dev, packet.data, packet.len);
}

/* Loads the characters that @command places, if it does. */
static void prepare(const struct mo_model *model, enum mo_command command)
{
	if (command == MO_CMD_HBAR || command == MO_CMD_VBAR || command == MO_CMD_MEDIUM_DIGIT ||
	    command == MO_CMD_LARGE_DIGIT)
		feed(model, command - 1, NULL);
}

/* Small numbers and the special ones, so that valid arguments turn up soon. */
static bool pick_arguments(const struct mo_model *model, enum mo_command command, u8 *args)
{
	unsigned int count = mo_command_arg_count(command, model->size);

	for (int tries = 0; tries < 100000; tries++) {
		for (unsigned int i = 0; i < count; i++)
			args[i] = rand() % (i > 3 ? 8 : 2 << rand() % 8);
		if (command == MO_CMD_LOCK || command == MO_CMD_SAVE_LOCK)
			memcpy(args, "\xf5\xa0", 2);
		/* baud.c checks this one's range. */
		if (command == MO_CMD_CUSTOM_BAUD)
			memcpy(args, "\x40\x01", 2);
		if (mo_command_args_valid(model, model->size, command, args))
			return true;
	}
	return false;
}

TEST(same_models)
{
	for (const struct moemu_model *row = moemu_models; row->name; row++) {
		const struct mo_model *model = mo_model_find(row->name);

		ASSERT_NE(NULL, model)
			TH_LOG("%s", row->name);
		power_up(row);
		EXPECT_TRUE(row->cols == model->size.cols && row->rows == model->size.rows &&
			    row->gpos == model->gpos &&
			    (!model->type || model->type == row->type) &&
			    !moemu_attach(&dev, true) == !!(model->ports & MO_PORT_I2C) &&
			    !moemu_attach(&dev, false) == !!(model->ports & MO_PORT_SERIAL) &&
			    !*row->keys == !mo_model_has(model, MO_CMD_POLL_KEY))
			TH_LOG("%s", row->name);
	}
}

/* Whatever a display answers, it gets no command that it lacks. */
TEST(detection_is_safe)
{
	for (const struct moemu_model *row = moemu_models; row->name; row++) {
		const struct mo_model *model = mo_model_find(row->name);
		u32 usb_id = strstr(row->name, "-usb") ? VENDOR_USB + row->type : FTDI_CABLE;
		struct mo_identity found = mo_model_detect(row->type, 0x50, usb_id);

		for (int command = 0; command < MO_CMD_COUNT && row->type; command++) {
			EXPECT_TRUE(mo_model_has(model, command) ||
				    !mo_model_has(found.model, command))
				TH_LOG("%s is taken for %s", row->name, found.model->name);
		}
		EXPECT_TRUE(!found.size_known || mo_cells(found.size) == mo_cells(model->size));
	}
	EXPECT_EQ(&mo_generic_model, mo_model_detect(0x01, 0x49, 0).model);
}

static bool commands_within(const struct mo_model *some, const struct mo_model *all)
{
	for (int command = 0; command < MO_CMD_COUNT; command++)
		if (mo_model_has(some, command) && !mo_model_has(all, command))
			return false;
	return true;
}

/* Returns what is wrong with taking the display that a list calls @name for @found, or NULL. */
static const char *judge_detection(const char *name, const char *row, struct mo_identity found)
{
	const struct mo_model *real = mo_model_find(row);

	if (!strcmp(row, "generic"))
		return found.model == &mo_generic_model ? NULL : "nothing is known of its commands";
	if (!commands_within(found.model, real))
		return "it would get a command that it lacks";
	if (found.size_known && memcmp(&found.size, &real->size, sizeof(found.size)))
		return "the size is wrong";
	if (!strcmp(name, "MOU") && !(mo_model_has(found.model, MO_CMD_CONTRAST) &&
				      found.model->gpos == real->gpos))
		return "it would have no contrast or GPOs";
	return NULL;
}

static bool listed_types[256];

static void check_listed_type(struct __test_metadata *_metadata, unsigned int type,
			      const char *name, const char *port, const char *row)
{
	u32 usb_ids[] = { VENDOR_USB + type, 0x0403fa01, FTDI_CABLE, 0 };
	bool is_usb = !strcmp(port, "usb");

	listed_types[type] = true;
	/* Nothing is detected on I2C. A MOU is also tried under FTDI's own id, and on a UART. */
	for (size_t i = 0; strcmp(port, "i2c") && i < ARRAY_SIZE(usb_ids); i++) {
		bool vendors_id = i < 2;
		const char *wrong;

		if (is_usb != vendors_id && strcmp(name, "MOU"))
			continue;
		wrong = judge_detection(name, row, mo_model_detect(type, 0x50, usb_ids[i]));
		EXPECT_EQ(NULL, wrong)
			TH_LOG("%02X, the %s, under %08x: %s", type, name, usb_ids[i], wrong);
	}
}

TEST(every_published_type)
{
	FILE *file = fopen("selftests/host/commands/types", "r");
	char line[128], name[32], port[8], row[32];
	unsigned int type;

	ASSERT_NE(NULL, file);
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "%2x %31s %7s %31s", &type, name, port, row) == 4)
			check_listed_type(_metadata, type, name, port, row);
	fclose(file);

	for (type = 0; type <= 0xff; type++)
		if (!listed_types[type])
			EXPECT_EQ(&mo_generic_model, mo_model_detect(type, 0x50, VENDOR_USB).model);
}

TEST(every_opcode_on_every_model)
{
	for (const struct moemu_model *row = moemu_models; row->name; row++) {
		const struct mo_model *model = mo_model_find(row->name);

		for (int opcode = 0; opcode <= 0xff; opcode++) {
			bool wanted = emulator_has(row, opcode) && !withheld(row->name, opcode);

			EXPECT_EQ(wanted, mo_command_find(model, opcode) >= 0)
				TH_LOG("FE %02X on the %s", opcode, row->name);
		}
	}
}

/* The driver leaves the serial number of old firmware alone. */
TEST(every_opcode_of_old_firmware)
{
	for (const struct moemu_model *row = moemu_models; row->name; row++) {
		const struct mo_model *newest = mo_model_find(row->name);
		const struct mo_model *model = mo_model_for_firmware(newest, 0x49);
		struct moemu_model old = *row;

		if (!mo_model_has(model, MO_CMD_POLL_KEY))
			continue;
		EXPECT_EQ(model, mo_model_for_firmware(newest, 0));
		EXPECT_EQ(newest, mo_model_for_firmware(model, 0x50));
		EXPECT_TRUE(!memcmp(&model->size, &newest->size, sizeof(model->size)) &&
			    model->ports == newest->ports && model->gpos == newest->gpos &&
			    model->type == newest->type && model->traits == newest->traits);

		old.switches = "firmware=0x49";
		for (int opcode = 0; opcode <= 0xff; opcode++) {
			bool is_serial_number = opcode == 0x34 || opcode == 0x35;
			bool wanted = emulator_has(&old, opcode) && !is_serial_number;

			EXPECT_EQ(wanted, mo_command_find(model, opcode) >= 0)
				TH_LOG("FE %02X on the %s", opcode, row->name);
		}
	}
}

static bool has_subject(const struct mo_model *model, enum mo_command command)
{
	return model->gpos || (command != MO_CMD_GPO_ON && command != MO_CMD_GPO_OFF &&
			       command != MO_CMD_STARTUP_GPO);
}

/* Returns what is wrong with sending @command, or NULL. */
static const char *try_command(const struct moemu_model *row, enum mo_command command)
{
	const struct mo_model *model = mo_model_find(row->name);
	unsigned int replies = mo_command_reply_length(command);
	u8 args[MOLCD_MAX_CELLS];

	if (!pick_arguments(model, command, args))
		return "the next command has no valid arguments";
	power_up(row);
	dev.setting[MOEMU_REPLY_SERIAL] = !dev.on_i2c;
	prepare(model, command);
	feed(model, command, args);

	if (dev.violations)
		return dev.violation[0];
	if (dev.parser.state != MOEMU_IN_TEXT || dev.count[MOEMU_TEXT] || dev.count[MOEMU_CONTROLS])
		return "its length differs";
	if (dev.count[MOEMU_REPLIES] != replies && command != MO_CMD_FLOW_CONTROL_ON)
		return "its reply's length differs";
	if (dev.count[MOEMU_NV_WRITES] && !mo_command_saves(model, command))
		return "it stores behind the wear guard's back";
	return NULL;
}

TEST(what_the_driver_allows_is_no_violation)
{
	for (const struct moemu_model *row = moemu_models; row->name; row++) {
		const struct mo_model *model = mo_model_find(row->name);

		for (int command = 0; command < MO_CMD_COUNT; command++) {
			const char *wrong = NULL;

			if (!mo_model_has(model, command) || !has_subject(model, command))
				continue;
			for (int round = 0; round < 20 && !wrong; round++)
				wrong = try_command(row, command);
			EXPECT_EQ(NULL, wrong)
				TH_LOG("FE %02X on the %s: %s", packet.data[1], row->name, wrong);
		}
	}
}

/* What the strictest reading of a lock drops, the driver must refuse. */
TEST(locks_drop_nothing_silently)
{
	static const char *const names[] = {
		"mou-al202", "moi-al162a", "lcd0821", "lk204-7t-1u", "vk204-25",
	};
	static const u8 locks[] = { 0x08, 0x10, 0x40, 0x80 };

	for (size_t i = 0; i < ARRAY_SIZE(names) * ARRAY_SIZE(locks); i++) {
		const char *name = names[i / ARRAY_SIZE(locks)];
		const struct mo_model *model = mo_model_find(name);
		u8 lock = locks[i % ARRAY_SIZE(locks)], args[MOLCD_MAX_CELLS];

		for (int command = 0; command < MO_CMD_COUNT; command++) {
			if (!mo_model_has(model, command) ||
			    mo_command_locked(model, lock, command))
				continue;
			ASSERT_TRUE(pick_arguments(model, command, args));
			power_up(moemu_find_model(name));
			if (!(model->family->quirks & MO_LOCKS_ONLY_SAVING))
				moemu_set_switch(&dev, "lock_scope", "wide");
			dev.setting[MOEMU_LOCK] = lock;
			feed(model, command, args);
			EXPECT_EQ(0, dev.count[MOEMU_LOCKED])
				TH_LOG("FE %02X on the %s under %#x", packet.data[1], name, lock);
		}
	}
}

TEST(table_in_models_rst)
{
	char line[256], name[32], ports[8], large[8], type[8];
	FILE *file = fopen("Documentation/models.rst", "r");
	unsigned int cols, rows, gpos, keys, count = 0;

	ASSERT_NE(NULL, file);
	while (fgets(line, sizeof(line), file)) {
		const struct mo_model *model;

		if (sscanf(line, "%31s %ux%u %*s %7s %u %u %7s %7s", name, &cols, &rows, ports,
			   &gpos, &keys, large, type) != 8)
			continue;
		model = mo_model_find(name);
		ASSERT_NE(NULL, model);
		EXPECT_TRUE(cols == model->size.cols && rows == model->size.rows &&
			    gpos == model->gpos && model->type == strtoul(type, NULL, 16) &&
			    !strpbrk(ports, "Ia") == !(model->ports & MO_PORT_I2C) &&
			    !strpbrk(ports, "SUat") == !(model->ports & MO_PORT_SERIAL) &&
			    !keys == !mo_model_has(model, MO_CMD_POLL_KEY) &&
			    (keys == 7) == !!(model->traits & MO_ARROW_KEYS) &&
			    (*large == 'y') == mo_model_has(model, MO_CMD_LARGE_DIGIT))
			TH_LOG("%s", name);
		count++;
	}
	fclose(file);
	EXPECT_EQ(NULL, moemu_models[count].name);
}

/* @name is PROGRAM.TEST */
static bool guest_test_exists(const char *name)
{
	const char *dot = strchr(name, '.');
	char command[256];

	if (!dot)
		return false;
	snprintf(command, sizeof(command), "grep -q '^TEST_F(.*, %s)' selftests/guest/%.*s_test.c",
		 dot + 1, (int)(dot - name), name);
	return !system(command);
}

/* The guest test that sends each command of the four manuals */
static const struct {
	const char *name, *opcodes;
} guest_tests[] = {
	{ "connection.address", "33" },
	{ "store.customer_data", "34 35" },
	{ "store.serial_number", "34 35" },
	{ "sysfs.attach_changes_nothing", "36" },
	{ "family.one_of_each", "37" },
	{ "connection.standard_rates", "39" },
	{ "store.flow_control", "3a 3b" },
	{ "raw.bars_and_digits", "3d 68 6d 6f 73 76 7c" },
	{ "store.power_up_state", "40 91 98 c2 c3" },
	{ "sysfs.backlight_timeout", "42" },
	{ "raw.text_commands", "43 44 47 48 4a 4b 4c 4d 51 52 53 54 58" },
	{ "led.brightnessctl", "46 99" },
	{ "drawing.glyphs_and_screen", "4e" },
	{ "sysfs.first_write_is_always_sent", "50" },
	{ "gpio.gpiod_tools", "56 57" },
	{ "remember.saves_only_settings", "93" },
	{ "raw.resynchronises", "a0" },
	{ "connection.other_rates", "a4" },
	{ "drawing.banks", "c0 c1" },
	{ "lock.what_is_forbidden_is_eperm", "ca" },
	{ "lock.lcd0821_locks_only_saving", "cb" },
};

static bool has_guest_test(unsigned int opcode)
{
	char hex[3];

	snprintf(hex, sizeof(hex), "%02hhx", opcode);
	for (size_t i = 0; i < ARRAY_SIZE(guest_tests); i++)
		if (strstr(guest_tests[i].opcodes, hex))
			return guest_test_exists(guest_tests[i].name);
	return false;
}

/* A row begins with "FE 58  USI8", which has a letter for each model that has the command. */
TEST(table_in_commands_rst)
{
	static const char *const names[] = { "mou-al202", "mos-al202a", "moi-al162a", "lcd0821" };
	FILE *file = fopen("Documentation/commands.rst", "r");
	unsigned int opcode, listed[256] = {};
	char line[256], models[5];

	ASSERT_NE(NULL, file);
	while (fgets(line, sizeof(line), file)) {
		if (sscanf(line, "FE %2x %4[-USI8]", &opcode, models) != 2)
			continue;
		for (size_t i = 0; i < strlen(models); i++)
			listed[opcode] |= (models[i] == "USI8"[i]) << i;
		EXPECT_TRUE(has_guest_test(opcode))
			TH_LOG("%s", line);
	}
	fclose(file);

	for (opcode = 0; opcode <= 0xff; opcode++) {
		unsigned int offered = 0;

		for (size_t i = 0; i < ARRAY_SIZE(names); i++)
			offered |= (mo_command_find(mo_model_find(names[i]), opcode) >= 0) << i;
		EXPECT_EQ(offered, listed[opcode])
			TH_LOG("FE %02X", opcode);
	}
}

TEST(every_attribute_has_an_abi_entry)
{
	EXPECT_EQ(0, system("selftests/host/commands/check abi"));
}

TEST(same_layout_on_32_and_64_bits)
{
	EXPECT_EQ(0, system("selftests/host/commands/check layout"));
}

TEST_HARNESS_MAIN
