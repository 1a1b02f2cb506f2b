/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the moemu program, around the one display that it serves. */
#ifndef MOEMU_PROGRAM_H
#define MOEMU_PROGRAM_H

#include <poll.h>
#include <sys/ioctl.h>

#include "../lib/lib.h"
#include "device/moemu.h"

#define EXIT_TROUBLE	2
#define REQUEST_MAX	8192
#define CLIENTS_MAX	32

enum link_kind { LINK_NONE, LINK_PTY, LINK_SOCKET, LINK_DEVICE, LINK_I2C };

struct options {
	enum link_kind link;
	const char *link_path, *control_path;
	char **command;
	int view, picture, daemon, realtime;
};

/* main.c */
extern struct moemu display;
extern bool quitting;

/* options.c */
void parse_options(int argc, char **argv, struct options *options);

/* system.c */
#define die(...)	(fail(__VA_ARGS__), give_up())

_Noreturn void give_up(void);
int or_give_up(int result);
int listen_on(const char *path);
int connect_to(const char *path);
void remove_at_exit(const char *path);
void write_all(int fd, const void *bytes, size_t len);

/* pty.c */
int pty_create(const char *path);
void pty_closed(int master);
void pty_receive(int master, const uint8_t *bytes, size_t len);

/* link.c */
int link_open(enum link_kind kind, const char *path);
void link_serve(void);
uint64_t link_deadline(void);
bool link_connected(void);
void link_stall(bool stalled);
const char *link_send(const uint8_t *bytes, size_t len);
const char *link_hang_up(void);

/* control.c */
#define CONTROL_FDS	(1 + CLIENTS_MAX)

void control_open(const char *path);
int control_poll_fds(struct pollfd *fds);
void control_serve(const struct pollfd *fds);
uint64_t control_deadline(void);

/* requests.c */
struct request {
	char *args;
	FILE *out;
	uint64_t began;
	uint64_t blocked_until;	/* set by a request that is to be tried again */
};

const char *run_request(struct request *request);

/* trace.c */
void trace_byte(const struct moemu_byte *byte, uint64_t shown);
void trace_drain(FILE *out);

/* ctl.c */
int ctl_main(int argc, char **argv);

/* picture.c */
void print_rows(FILE *out, const char *edge);
void print_rule(FILE *out, const char *left, unsigned int width, const char *right);
void print_status(FILE *out);
void print_picture(FILE *out);

/* paint.c */
unsigned int paint_height(bool large);
bool paint_fits_large(struct winsize *terminal);
void paint(FILE *out, bool large);

/* view.c */
void view_open(void);
void view_resize(void);
void view_serve(bool at_once);
void view_pass_through(const char *bytes, size_t len);
uint64_t view_deadline(void);
void view_size_below(int fd);

/* child.c */
#define CHILD_FDS	2

void child_start(char **command, bool on_pty);
void child_poll_fds(struct pollfd *fds);
void child_serve(const struct pollfd *fds);
void child_signal(int signal);
void child_resize(void);
bool child_ended(int *status);

#endif
