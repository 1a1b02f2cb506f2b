/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The loop brings the display to its wanted state. It owns all work that is
 * pending, and decides what follows an error of the port.
 *
 * A caller changes the wanted state and leaves the rest to the worker, or takes
 * the bus lock and submits a request of its own between two of the worker's steps.
 */
#ifndef _MATRIX_ORBITAL_LOOP_H
#define _MATRIX_ORBITAL_LOOP_H

#include "../../matrix_orbital.h"
#include "model/settings.h"
#include "port/replies.h"
#include "text/escapes.h"
#include "text/frame.h"

/* The ways of sending the whole wanted state again. Each includes those before it. */
enum mo_restore {
	MO_RESTORE_NONE,
	/* The display is probably right, so nothing may flicker. */
	MO_RESTORE_REFRESH,
	/* The glass may show anything, so it is cleared first. */
	MO_RESTORE_REDRAW,
	/* The display has had no power, and may take a while to start. */
	MO_RESTORE_POWER_UP,
	/* The display may be waiting for the rest of a command. */
	MO_RESTORE_RESET,
};

/* Parts of the wanted state that are no settings of the user's. Each starts as 0. */
enum mo_loop_option {
	/* The time between periodic refreshes, if not 0 */
	MO_REFRESH_SECONDS,
	/* The VFD counts its steps the other way round from its model. */
	MO_BRIGHTNESS_REVERSED,
	/* The keypad sends a held key again and again, in place of sending releases. */
	MO_RESEND_KEYS,
	/* The keypad's debounce time in the display's units, once it has been set */
	MO_DEBOUNCE,
	MO_LOOP_OPTIONS
};

enum mo_link {
	/* The display has never answered, and may have no way to. */
	MO_LINK_UNKNOWN,
	MO_LINK_OK,
	/* It has answered before, but not the last query. */
	MO_LINK_MUTE,
	/* The bus takes no bytes. */
	MO_LINK_DOWN,
};

/* The command gives &mo_request.setting its value, which becomes part of the wanted state. */
#define MO_SEND_SETTING		BIT(0)
/* The display's Remember is on for this command alone, so that it is saved. */
#define MO_SEND_REMEMBERED	BIT(1)
/* The wear budget must not refuse it. */
#define MO_SEND_OVERDRAWN	BIT(2)
/* The loop does not follow what the command does, so it redraws afterwards. */
#define MO_SEND_RAW		BIT(3)
/* With the last: but only once there is a new frame. */
#define MO_SEND_KEEP		BIT(4)

/**
 * struct mo_request - one command, for mo_loop_submit()
 * @command: which; or MO_NO_COMMAND, to send only the set-up that is due
 * @args: as many as it takes, and valid
 * @flags: MO_SEND_*
 * @setting: with MO_SEND_SETTING, which
 * @value: its new value; or the rate of a command that changes the baud rate
 * @reply: gets the reply of a command that has one
 * @sent: set if the command takes effect, which it may even after an error
 */
struct mo_request {
	enum mo_command command;
	const u8 *args;
	unsigned int flags;
	enum mo_setting setting;
	u32 value;
	u8 *reply;
	bool sent;
};

/**
 * struct mo_status - how a display is doing; the counts start at the attach
 * @link: whether it can be reached
 * @firmware: its version, or 0 if it has not told it
 * @known: a bit for each enum mo_setting that has been set
 * @wear_budget: the writes of non-volatile memory that would be allowed now
 * @nv_writes: counts those writes
 * @bytes: counts the bytes sent
 * @retries: counts the transfers that had to be tried again
 * @errors: counts the failures of the bus
 * @unanswered: counts the queries that got no reply which could be believed
 * @frames: counts the frames taken
 * @coalesced_frames: counts those that a newer one overtook
 * @wakeups: counts the runs of the worker
 */
struct mo_status {
	enum mo_link link;
	u8 firmware;
	unsigned long known;
	unsigned int wear_budget;
	unsigned long nv_writes;
	unsigned long bytes;
	unsigned long retries;
	unsigned long errors;
	unsigned long unanswered;
	unsigned long frames;
	unsigned long coalesced_frames;
	unsigned long wakeups;
};

struct mo_loop;
struct workqueue_struct;

/* These may sleep, and the caller must not hold the bus lock. */
struct mo_loop *mo_loop_create(struct mo_bus *bus, const struct mo_identity *identity,
			       const struct mo_frame *frame, struct workqueue_struct *workqueue);
void mo_loop_close(struct mo_loop *loop);
void mo_loop_sign_off(struct mo_loop *loop, bool detach);
void mo_loop_destroy(struct mo_loop *loop);
int mo_loop_flush(struct mo_loop *loop);
int mo_loop_lock(struct mo_loop *loop);

/* The caller must hold the bus lock. */
void mo_loop_unlock(struct mo_loop *loop);
int mo_loop_submit(struct mo_loop *loop, struct mo_request *request);
int mo_loop_firmware(struct mo_loop *loop, bool ask_again);
int mo_loop_set_identity(struct mo_loop *loop, const struct mo_identity *identity);
int mo_loop_set_baud(struct mo_loop *loop, unsigned int baud, bool only_try);

/* These never wait, and may be called in any context. */
void mo_loop_set_frame(struct mo_loop *loop, const struct mo_frame *frame, unsigned int blank_from,
		       const struct mo_effects *effects);
int mo_loop_queue_setting(struct mo_loop *loop, enum mo_setting setting, u32 value);
void mo_loop_set_option(struct mo_loop *loop, enum mo_loop_option option, unsigned int value);
void mo_loop_restore(struct mo_loop *loop, enum mo_restore restore, bool with_remember);
bool mo_loop_note_activity(struct mo_loop *loop);
enum mo_input mo_loop_receive(struct mo_loop *loop, u8 byte, unsigned int *key);

/* These only read, and may be called in any context. */
struct mo_identity mo_loop_identity(struct mo_loop *loop);
u32 mo_loop_setting(const struct mo_loop *loop, enum mo_setting setting);
unsigned int mo_loop_option(const struct mo_loop *loop, enum mo_loop_option option);
struct mo_change mo_loop_change_for(const struct mo_loop *loop, enum mo_setting setting, u32 value);
int mo_loop_allows(const struct mo_loop *loop, enum mo_command command);
bool mo_loop_has_shown(const struct mo_loop *loop, u32 serial);
struct mo_status mo_loop_status(struct mo_loop *loop);

#endif /* _MATRIX_ORBITAL_LOOP_H */
