/* SPDX-License-Identifier: GPL-2.0 */
/* The subcommands, and the command line as they receive it. */
#ifndef MOCTL_COMMANDS_H
#define MOCTL_COMMANDS_H

#include "display.h"
#include "profile.h"

/* Returned by a subcommand whose arguments fit none of its forms. */
#define BAD_USAGE	(-2)

enum option_id {
	OPT_ALIGN,
	OPT_AT,
	OPT_BANK,
	OPT_BAUD,
	OPT_BRIDGES,
	OPT_CELLS,
	OPT_CHECK,
	OPT_CLEAR,
	OPT_CONFIG,
	OPT_COUNT,
	OPT_DAEMON,
	OPT_DEVICE,
	OPT_DIRECTION,
	OPT_ESCAPES,
	OPT_FILE,
	OPT_FOR,
	OPT_FORCE,
	OPT_FRAME,
	OPT_GROUP,
	OPT_HELP,
	OPT_HEX,
	OPT_INTERVAL,
	OPT_JSON,
	OPT_KEEP,
	OPT_KEYS,
	OPT_LARGE,
	OPT_MODEL,
	OPT_PROFILE,
	OPT_ROM,
	OPT_SAVE,
	OPT_SCROLL,
	OPT_SIZE,
	OPT_STARTUP,
	OPT_UDEV,
	OPT_UNASKED,
	OPT_VERSION,
	OPT_WAIT,
	OPT_WIDE,
	OPT_WIDTH,
	OPT_YES,
	OPTION_COUNT
};

#define OPT(name)	BIT_ULL(OPT_##name)

struct call {
	char **args;
	int count;
	const char *options[OPTION_COUNT];	/* NULL if absent, "" for a flag */
	struct display *display;		/* open as its table entry says */
	int status;				/* to exit with, if the subcommand succeeds */
};

enum display_access {
	OPENS_ITSELF,
	READS,
	WRITES,
};

struct command {
	const char *name;
	int (*run)(struct call *call);
	enum display_access access;
	int min_args;
	int max_args;
	uint64_t options;	/* OPT() of each */
	const char *summary;
	const char *usage;	/* a line a form */
	const char *details;
	bool may_save;
};

extern const struct command commands[];
extern const size_t command_count;

int call_open(struct call *call, bool writable);
int call_text(const struct call *call, int first, char separator, struct text *text);
int status_print(struct display *display, bool json);
int apply_profile(struct display *display, const struct profile *profile, bool save);
int profile_check_model(const struct profile *profile, const char *model, const char *size,
			bool save);

int cmd_address(struct call *call);
int cmd_apply(struct call *call);
int cmd_attach(struct call *call);
int cmd_bar(struct call *call);
int cmd_baud(struct call *call);
int cmd_bridge(struct call *call);
int cmd_check(struct call *call);
int cmd_clear(struct call *call);
int cmd_data(struct call *call);
int cmd_digits(struct call *call);
int cmd_get(struct call *call);
int cmd_glyph(struct call *call);
int cmd_gpo(struct call *call);
int cmd_keys(struct call *call);
int cmd_list(struct call *call);
int cmd_lock(struct call *call);
int cmd_match(struct call *call);
int cmd_models(struct call *call);
int cmd_notify(struct call *call);
int cmd_preview(struct call *call);
int cmd_print(struct call *call);
int cmd_probe(struct call *call);
int cmd_raw(struct call *call);
int cmd_reset(struct call *call);
int cmd_run(struct call *call);
int cmd_save(struct call *call);
int cmd_selftest(struct call *call);
int cmd_serial(struct call *call);
int cmd_set(struct call *call);
int cmd_show(struct call *call);
int cmd_startup(struct call *call);
int cmd_status(struct call *call);

#endif /* MOCTL_COMMANDS_H */
