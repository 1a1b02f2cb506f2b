/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What moctl, moemu and the bench share. It knows nothing of displays, and uses
 * nothing of the driver. A function that fails returns -1 and leaves a message.
 */
#ifndef LIB_LIB_H
#define LIB_LIB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define NEVER		UINT64_MAX
/* Plus its number, this is the status of a command that a signal has ended. */
#define EXIT_SIGNALLED	128

/* errors.c */
int fail(const char *format, ...) __attribute__((__format__(printf, 1, 2)));
int fail_as(const char *cause, const char *format, ...) __attribute__((__format__(printf, 2, 3)));
int fail_in(const char *path, unsigned int line);
int blame(const char *cause);
const char *failure(void);
const char *failure_cause(void);
void note(const char *format, ...) __attribute__((__format__(printf, 1, 2)));
void *allocate(size_t size);
void *reallocate(void *memory, size_t size);
int flush_output(void);
int fill_standard_files(void);

/* clock.c; a deadline is in the terms of now_ms(), or NEVER. */
uint64_t now_ns(void);
uint64_t now_ms(void);
uint64_t deadline_after(unsigned int ms);
int ms_until(uint64_t deadline);

/* processes.c */
int open_signals(const int *others);
int open_stop_signals(int another);
int go_to_background(void);
void become_command(char **command) __attribute__((__noreturn__));
int shell_status(int how);
void die_of(int number) __attribute__((__noreturn__));
bool has_ended(pid_t child, int *status);

/* terminals.c */
int tty_set_raw(int tty, unsigned int baud);
unsigned int tty_baud(int tty);
void tty_discard_input(int tty);
int pty_open_master(void);
int pty_open_slave(int master);
int pty_open_port(unsigned int baud);
int pty_peek_at_slave(int master);

/* values.c; @what names the value in the message. */
int parse_number(const char *what, const char *text, unsigned int min, unsigned int max,
		 unsigned int *value);
int parse_level(const char *what, const char *text, unsigned int full, unsigned int *value);
int parse_reading(const char *text, double full, double *share);
int parse_seconds(const char *what, const char *text, unsigned int *ms);
int parse_boolean(const char *what, const char *text, unsigned int *value);
int parse_choice(const char *what, const char *text, const char *choices, unsigned int *index);
int parse_hex(const char *text, uint8_t *bytes, size_t *count, size_t max);
void format_hex(char *text, const uint8_t *bytes, size_t count);

/* words.c */
const char *last_part(const char *path);
char *trim(char *text);
char *next_word(char **text);

#endif /* LIB_LIB_H */
