// SPDX-License-Identifier: GPL-2.0
/* probe: finds the baud rate and the model of a display on a serial port. */

#include <termios.h>

#include "formats/models.h"
#include "outcome.h"

#define OPCODE_VERSION		0x36
#define OPCODE_MODULE_TYPE	0x37
#define REPLY_MS		400
#define QUIET_MS		50
/* Noise from an earlier rate may have begun a command, which swallows the first query. */
#define ATTEMPTS		2

/* The likeliest come first, so that most displays get little noise or none. */
static const unsigned int rates[] = {
	DEFAULT_BAUD, 9600, 115200, 38400, 57600, 76800, 28800, 14400, 4800, 2400, 1200,
};

struct answer {
	unsigned int baud;
	int type;
	int firmware;
};

static int read_byte(int tty, int timeout_ms)
{
	struct pollfd input = { .fd = tty, .events = POLLIN };
	uint8_t byte;

	if (poll(&input, 1, timeout_ms) <= 0 || read(tty, &byte, 1) != 1)
		return -1;
	return byte;
}

/* Returns -1 unless exactly one byte comes back. More is an echo, noise or another device. */
static int query(int tty, uint8_t opcode)
{
	const uint8_t command[] = { MO_PREFIX, opcode };
	int reply;

	tty_discard_input(tty);
	if (write(tty, command, sizeof(command)) != sizeof(command))
		return -1;
	reply = read_byte(tty, REPLY_MS);
	if (reply < 0 || read_byte(tty, QUIET_MS) >= 0)
		return -1;
	return reply;
}

/* The type is asked for twice, so that a key press does not pass for it. */
static bool identify(int tty, struct answer *answer)
{
	answer->type = query(tty, OPCODE_MODULE_TYPE);
	if (answer->type < 0)
		return false;
	answer->firmware = query(tty, OPCODE_VERSION);
	return answer->firmware >= 0 && query(tty, OPCODE_MODULE_TYPE) == answer->type;
}

static bool answers_at(int tty, unsigned int baud, struct answer *answer)
{
	answer->baud = baud;
	if (tty_set_raw(tty, baud))
		return false;
	for (int attempt = 0; attempt < ATTEMPTS; attempt++)
		if (identify(tty, answer))
			return true;
	return false;
}

/* Tries only @baud, unless that is 0. */
static bool search(int tty, unsigned int baud, struct answer *answer)
{
	if (baud)
		return answers_at(tty, baud, answer);
	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (answers_at(tty, rates[i], answer))
			return true;
	return false;
}

/* What the answers tell. The model and size are empty if they do not. */
struct findings {
	char port[PATH_MAX];
	char firmware[NAME_SIZE];
	char model[NAME_SIZE];
	char size[NAME_SIZE];
	char line[PATH_MAX + 3 * NAME_SIZE];	/* for ports.conf */
};

/* A USB port's name in /dev can change from one plug-in to the next; that in by-id does not. */
static void find_port_name(char *path, const char *port)
{
	glob_t links = { 0 };

	if (!realpath(port, path))
		snprintf(path, PATH_MAX, "%s", port);
	glob("/dev/serial/by-id/*", 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++)
		if (serial_is_same(links.gl_pathv[i], port))
			snprintf(path, PATH_MAX, "%s", links.gl_pathv[i]);
	globfree(&links);
}

static void interpret(struct findings *findings, const char *port, const struct answer *answer,
		      uint32_t usb_id)
{
	struct size size;
	const char *model = model_detect(answer->type, answer->firmware, usb_id, &size);
	char *end = findings->line;

	memset(findings, 0, sizeof(*findings));
	find_port_name(findings->port, port);
	sprintf(findings->firmware, "%x.%x", answer->firmware >> 4, answer->firmware & 0xf);
	if (strcmp(model, GENERIC_MODEL))
		strcpy(findings->model, model);
	if (size.cols)
		sprintf(findings->size, "%ux%u", size.cols, size.rows);

	end = stpcpy(stpcpy(end, findings->port), " attach");
	if (*findings->model)
		end = stpcpy(stpcpy(end, " model="), findings->model);
	else if (*findings->size)
		end = stpcpy(stpcpy(end, " size="), findings->size);
	sprintf(end, " baud=%u", answer->baud);
}

/* All that is printed can be appended to ports.conf. */
static void print_findings(const struct answer *answer, const struct findings *findings)
{
	printf("# Module type 0x%02x, firmware %s, at %u baud.\n", answer->type, findings->firmware,
	       answer->baud);
	if (!*findings->model)
		puts("# The type does not tell the model: add model=NAME from `moctl models`.\n"
		     "# Do not attach a graphic display; the driver is for character displays.");
	else if (!*findings->size)
		puts("# The type tells only the series: check the model against the label.");
	puts(findings->line);
}

static void add_findings(struct json *json, const struct answer *answer,
			 const struct findings *findings)
{
	json_string(json, "port", findings->port);
	json_number(json, "baud", answer->baud);
	json_number(json, "module_type", answer->type);
	json_string(json, "firmware_version", findings->firmware);
	json_string(json, "model", *findings->model ? findings->model : NULL);
	json_string(json, "size", *findings->size ? findings->size : NULL);
	json_string(json, "line", findings->line);
}

static int warn_of_noise(const struct call *call)
{
	char line[NAME_SIZE];

	note("queries at a wrong baud rate reach the display as noise, which can show as text %s",
	     "or act as a command, even one that switches an output or saves a setting");
	if (option(call, "yes") || !isatty(STDIN_FILENO) || !isatty(STDERR_FILENO))
		return 0;
	fputs("Go ahead? [Y/n] ", stderr);
	if (!fgets(line, sizeof(line), stdin) || !strchr("Yy", *trim(line)))
		return fail("nothing was sent");
	return 0;
}

static int probe(const struct call *call, int tty, unsigned int baud, struct json *json)
{
	const char *port = call->args[0];
	struct findings findings;
	struct answer answer;
	struct termios mode;
	bool found;

	if (tcgetattr(tty, &mode))
		return fail("cannot read the settings of %s: %s", port, strerror(errno));
	if (warn_of_noise(call))
		return -1;
	found = search(tty, baud, &answer);
	tcsetattr(tty, TCSANOW, &mode);

	if (!found)
		return fail_as(CAUSE_NO_ANSWER, "no answer on %s; check power and wiring. %s: %s",
			       port,
			       "An MOS at RS-232 levels, Adafruit's backpack and a locked display never answer",
			       "attach those with --model and --baud");
	interpret(&findings, port, &answer, serial_usb_id(tty));
	if (json)
		add_findings(json, &answer, &findings);
	else
		print_findings(&answer, &findings);
	return 0;
}

static int open_and_probe(struct call *call, struct json *json)
{
	const char *rate = option(call, "baud");
	bool force = option(call, "force");
	unsigned int baud = 0;
	int tty, ret;

	if (rate && parse_number("--baud", rate, MIN_BAUD, MAX_BAUD, &baud))
		return blame(CAUSE_BAD_VALUE);
	if (!force && port_check_unused(call->args[0]))
		return -1;
	tty = serial_open(call->args[0], force);
	if (tty < 0)
		return -1;
	ret = probe(call, tty, baud, json);
	close(tty);
	return ret;
}

static int cmd_probe(struct call *call)
{
	return with_outcome(call, open_and_probe);
}

COMMAND(probe) = {
	.summary = "find a display's baud rate and model, and print its line for ports.conf",
	.usage = "[--baud RATE] [--force] [--json] [--yes] TTY",
	.details =
	"Queries at a wrong rate reach the display as noise, so in a terminal it asks\n"
	"first, unless --yes is given. --baud tries only that rate.",
	.options = { "baud=" USUAL_RATES, "force", "json", "yes" },
	.arguments = { "TTY" },
	.min_args = 1, .max_args = 1,
	.run = cmd_probe,
};
