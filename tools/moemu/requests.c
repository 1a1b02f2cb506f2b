// SPDX-License-Identifier: GPL-2.0
/* The requests of the control protocol. Each returns NULL, or what is wrong. */
#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "program.h"

/* A request returns this to have its usage given as the error. */
static const char usage[] = "";
static char message[512];

static char *take_word(struct request *request)
{
	char *word = request->args + strspn(request->args, " ");

	request->args = word + strcspn(word, " ");
	if (*request->args)
		*request->args++ = '\0';
	return word;
}

static bool take_number(struct request *request, uint64_t max, uint64_t *value)
{
	return moemu_parse_number(take_word(request), max, value);
}

static const char *print_key(const char *key, FILE *out)
{
	if (!strcmp(key, "connected")) {
		fprintf(out, "%d", link_connected());
	} else if (!moemu_print_key(&display, key, out)) {
		snprintf(message, sizeof(message), "no such key: %s", key);
		return message;
	}
	return NULL;
}

static const char *do_get(struct request *request)
{
	const char *key, *error = NULL;

	while (!error && *(key = take_word(request))) {
		error = print_key(key, request->out);
		putc('\n', request->out);
	}
	return error;
}

static const char *do_dump(struct request *request)
{
	const char *prefix = take_word(request);

	moemu_dump(&display, prefix, request->out);
	if (!strncmp("connected", prefix, strlen(prefix)))
		fprintf(request->out, "connected %d\n", link_connected());
	return NULL;
}

static const char *do_text(struct request *request)
{
	print_rows(request->out, "");
	return NULL;
}

static const char *do_picture(struct request *request)
{
	print_picture(request->out);
	return NULL;
}

static const char *block(struct request *request, uint64_t ms, const char *timeout)
{
	if (now_ns() < request->began + ms * MOEMU_MS)
		request->blocked_until = request->began + ms * MOEMU_MS;
	return timeout;
}

static const char *do_wait(struct request *request)
{
	uint64_t seen, ms;

	if (!take_number(request, UINT64_MAX, &seen) || !take_number(request, INT_MAX, &ms))
		return usage;
	if (display.generation <= seen)
		return block(request, ms, "timeout");
	fprintf(request->out, "%" PRIu64 "\n", display.generation);
	return NULL;
}

static char *trimmed(char *text)
{
	for (size_t len = strlen(text); len && text[len - 1] == ' '; len--)
		text[len - 1] = '\0';
	return text;
}

static const char *do_until(struct request *request)
{
	char value[2 * MOEMU_CELLS_MAX + 2] = "";
	const char *key, *error;
	uint64_t ms;
	FILE *out;

	if (!take_number(request, INT_MAX, &ms))
		return usage;
	key = take_word(request);
	out = fmemopen(value, sizeof(value) - 1, "w");
	if (!out)
		return "out of memory";
	error = print_key(key, out);
	fclose(out);

	if (error || !strcmp(trimmed(value), trimmed(request->args)))
		return error;
	snprintf(message, sizeof(message), "timeout: %s is \"%s\"", key, value);
	return block(request, ms, message);
}

static const char *do_violations(struct request *request)
{
	for (unsigned int i = 0; i < display.violations && i < MOEMU_VIOLATIONS_KEPT; i++)
		fprintf(request->out, "%s\n", display.violation[i]);
	return NULL;
}

static const char *do_forget(struct request *request)
{
	display.violations = 0;
	display.dropping = false;
	display.garbling = false;
	return NULL;
}

static const char *do_zero(struct request *request)
{
	memset(display.count, 0, sizeof(display.count));
	memset(display.count_op, 0, sizeof(display.count_op));
	trace_drain(NULL);
	return NULL;
}

static const char *do_trace(struct request *request)
{
	trace_drain(request->out);
	return NULL;
}

static const char *do_power_cycle(struct request *request)
{
	moemu_power_cycle(&display);
	return NULL;
}

static const char *do_set(struct request *request)
{
	const char *name = take_word(request);

	return moemu_set_switch(&display, name, take_word(request));
}

static const char *do_preset(struct request *request)
{
	const char *key = take_word(request);

	return moemu_preset(&display, key, take_word(request));
}

static const char *inject(const uint8_t *bytes, size_t len)
{
	moemu_inject(&display, bytes, len);
	return NULL;
}

static const char *with_bytes(struct request *request, const char *(*use)(const uint8_t *, size_t))
{
	uint8_t bytes[REQUEST_MAX / 2];
	int len = moemu_parse_hex(take_word(request), bytes, sizeof(bytes));

	return len < 0 ? usage : use(bytes, len);
}

static const char *do_inject(struct request *request)
{
	return with_bytes(request, inject);
}

static const char *do_noise(struct request *request)
{
	return with_bytes(request, link_send);
}

static const char *do_stall(struct request *request)
{
	uint64_t stalled;

	if (!take_number(request, 1, &stalled))
		return usage;
	link_stall(stalled);
	link_serve();
	return NULL;
}

static const char *do_hangup(struct request *request)
{
	return link_hang_up();
}

static const char *do_nak(struct request *request)
{
	uint64_t percent, seed = 1;

	if (!take_number(request, 100, &percent) ||
	    (*trimmed(request->args) && !take_number(request, UINT64_MAX, &seed)))
		return usage;
	if (!display.on_i2c)
		return "the link is not I2C";
	display.bus.nak_percent = percent;
	display.bus.random = seed;
	return NULL;
}

static const char *do_dead(struct request *request)
{
	uint64_t dead;

	if (!take_number(request, 1, &dead))
		return usage;
	if (!display.on_i2c)
		return "the link is not I2C";
	display.bus.dead = dead;
	return NULL;
}

static const char *move_key(struct request *request, bool down)
{
	const char *key = take_word(request);

	return key[1] ? usage : moemu_key(&display, key[0], down);
}

static const char *do_press(struct request *request)
{
	return move_key(request, true);
}

static const char *do_release(struct request *request)
{
	return move_key(request, false);
}

static const char *do_quit(struct request *request)
{
	quitting = true;
	return NULL;
}

static const struct verb {
	const char *name, *args;
	unsigned int min_words, max_words;
	bool changes;
	const char *(*run)(struct request *request);
} verbs[] = {
	{ "get",	 " KEY...",	     1, UINT_MAX, false, do_get },
	{ "dump",	 " [PREFIX]",	     0, 1, false, do_dump },
	{ "text",	 "",		     0, 0, false, do_text },
	{ "picture",	 "",		     0, 0, false, do_picture },
	{ "wait",	 " GENERATION MS",   2, 2, false, do_wait },
	{ "until",	 " MS KEY [VALUE]",  2, UINT_MAX, false, do_until },
	{ "violations",	 "",		     0, 0, false, do_violations },
	{ "trace",	 "",		     0, 0, false, do_trace },
	{ "forget",	 "",		     0, 0, true, do_forget },
	{ "zero",	 "",		     0, 0, true, do_zero },
	{ "power-cycle", "",		     0, 0, true, do_power_cycle },
	{ "set",	 " NAME VALUE",	     2, 2, true, do_set },
	{ "preset",	 " KEY VALUE",	     2, 2, true, do_preset },
	{ "inject",	 " HEX",	     1, 1, true, do_inject },
	{ "noise",	 " HEX",	     1, 1, true, do_noise },
	{ "stall",	 " 0|1",	     1, 1, true, do_stall },
	{ "hangup",	 "",		     0, 0, true, do_hangup },
	{ "nak",	 " PERCENT [SEED]",  1, 2, true, do_nak },
	{ "dead",	 " 0|1",	     1, 1, true, do_dead },
	{ "press",	 " KEY",	     1, 1, true, do_press },
	{ "release",	 " KEY",	     1, 1, true, do_release },
	{ "quit",	 "",		     0, 0, true, do_quit },
	{ }
};

static unsigned int count_words(const char *text)
{
	unsigned int words = 0;

	for (; *text; text++)
		words += text[0] != ' ' && (text[1] == ' ' || !text[1]);
	return words;
}

const char *run_request(struct request *request)
{
	const char *name = take_word(request), *error = usage;
	unsigned int words = count_words(request->args);
	const struct verb *verb = verbs;

	while (verb->name && strcmp(verb->name, name))
		verb++;
	if (!verb->name)
		return "no such request; see moemu(1)";

	if (words >= verb->min_words && words <= verb->max_words)
		error = verb->run(request);
	display.generation += verb->changes && !error;
	if (error != usage)
		return error;
	snprintf(message, sizeof(message), "usage: %s%s", verb->name, verb->args);
	return message;
}
