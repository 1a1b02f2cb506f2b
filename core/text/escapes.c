// SPDX-License-Identifier: GPL-2.0
/* Finds the escape sequences in a writer's bytes. What they do is decided elsewhere. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "escapes.h"

#define MO_BEL			0x07
/* Ten times this still fits in 64 bits. */
#define MO_PARAM_MAX		1000000000000000000ULL
#define MO_PALETTE_DIGITS	7
#define MO_MAX_POWER		40

static bool mo_charlcd_code_is_whole(const char *code, u8 last)
{
	switch (code[0]) {
	case 'G':
		return strchr(code, ';');
	case 'x':
	case 'y':
		return last == ';';
	default:
		return true;
	}
}

static enum mo_token mo_escape_charlcd(struct mo_escape *escape, u8 byte)
{
	bool whole;

	escape->code[escape->len++] = byte;
	escape->code[escape->len] = '\0';
	whole = mo_charlcd_code_is_whole(escape->code, byte);
	if (whole || escape->len == MO_CHARLCD_CODE_MAX)
		escape->state = MO_ESCAPE_NONE;
	return whole ? MO_TOKEN_CHARLCD : MO_TOKEN_NOTHING;
}

static void mo_escape_mark(struct mo_escape *escape, u8 byte)
{
	escape->marker = escape->marker ? U8_MAX : byte;
}

/* Returns the state to which @byte leads when it directly follows the ESC. */
static enum mo_escape_state mo_escape_kind(u8 byte)
{
	switch (byte) {
	case '[':
		return MO_ESCAPE_CONTROL_START;
	case ']':
		return MO_ESCAPE_COMMAND_START;
	case 'P':
	case 'X':
	case '^':
	case '_':
		return MO_ESCAPE_STRING;
	default:
		return MO_ESCAPE_NONE;
	}
}

static enum mo_token mo_escape_start(struct mo_escape *escape, u8 byte)
{
	if (byte < '0') {
		mo_escape_mark(escape, byte);
		return MO_TOKEN_NOTHING;
	}
	escape->state = escape->marker ? MO_ESCAPE_NONE : mo_escape_kind(byte);
	return escape->state == MO_ESCAPE_NONE ? MO_TOKEN_SHORT : MO_TOKEN_NOTHING;
}

/* Returns whether @byte was taken as a part of a reading, other than its whole digits. */
static bool mo_escape_reading(struct mo_reading *reading, u64 *digits, u8 byte)
{
	switch (byte) {
	case '0' ... '9':
		if (reading->exponent_sign) {
			reading->exponent = min(reading->exponent * 10 + byte - '0', MO_MAX_POWER);
		} else if (!reading->has_point) {
			return false;
		} else if (*digits < MO_PARAM_MAX / 10 && reading->decimals < MO_MAX_POWER) {
			*digits = *digits * 10 + (byte - '0');
			reading->decimals++;
		}
		return true;
	case '.':
	case ',':
		if (reading->has_point)
			return false;
		reading->has_point = true;
		return true;
	case 'e':
	case 'E':
		if (reading->exponent_sign)
			return false;
		reading->exponent_sign = 1;
		return true;
	case '-':
		if (reading->exponent_sign)
			reading->exponent_sign = -1;
		else
			reading->negative = true;
		return true;
	default:
		return byte == '+' || byte == ' ' || byte == '%';
	}
}

static enum mo_token mo_escape_control(struct mo_escape *escape, u8 byte)
{
	unsigned int i = escape->param;
	bool kept = i < MO_ESCAPE_PARAMS;

	if (escape->state == MO_ESCAPE_CONTROL_START && byte == 'L') {
		escape->state = MO_ESCAPE_CHARLCD;
		return MO_TOKEN_NOTHING;
	}
	if (escape->marker == '<' && i < ARRAY_SIZE(escape->readings) &&
	    mo_escape_reading(&escape->readings[i], &escape->params[i], byte)) {
		escape->has_reading = true;
		return MO_TOKEN_NOTHING;
	}
	if (byte >= '@') {
		escape->state = byte == 'm' ? MO_ESCAPE_AFTER_COLOR : MO_ESCAPE_NONE;
		return MO_TOKEN_CONTROL;
	}

	escape->state = MO_ESCAPE_CONTROL;
	if (byte == ';')
		escape->param += kept;
	else if (!isdigit(byte))
		mo_escape_mark(escape, byte);
	else if (kept)
		escape->params[i] = min(escape->params[i] * 10 + (byte - '0'), MO_PARAM_MAX);
	return MO_TOKEN_NOTHING;
}

/* ESC ] begins a string, but for the Linux console's two palette commands, which have no end. */
static enum mo_escape_state mo_escape_string(struct mo_escape *escape, u8 byte)
{
	if (byte == MO_BEL)
		return MO_ESCAPE_NONE;
	if (escape->state == MO_ESCAPE_PALETTE)
		return ++escape->len < MO_PALETTE_DIGITS ? MO_ESCAPE_PALETTE : MO_ESCAPE_NONE;
	if (escape->state == MO_ESCAPE_COMMAND_START && byte == 'R')
		return MO_ESCAPE_NONE;
	if (escape->state == MO_ESCAPE_COMMAND_START && byte == 'P')
		return MO_ESCAPE_PALETTE;
	return MO_ESCAPE_STRING;
}

/*
 * What begins a line, a frame or another sequence abandons the one that is
 * unfinished. In a code of charlcd, @like_charlcd lets only a newline do that.
 */
enum mo_token mo_escape_feed(struct mo_escape *escape, u8 byte, bool like_charlcd)
{
	bool printable = byte >= ' ' && byte <= '~';

	if (like_charlcd && escape->state == MO_ESCAPE_CHARLCD && byte != '\n')
		return mo_escape_charlcd(escape, byte);
	if (byte == '\n' || byte == '\r' || byte == '\f')
		escape->state = MO_ESCAPE_NONE;
	if (byte == MO_ESC) {
		*escape = (struct mo_escape){ .state = MO_ESCAPE_START };
		return MO_TOKEN_NOTHING;
	}

	switch (escape->state) {
	case MO_ESCAPE_NONE:
		break;
	case MO_ESCAPE_START:
		if (printable)
			return mo_escape_start(escape, byte);
		break;
	case MO_ESCAPE_CONTROL_START:
	case MO_ESCAPE_CONTROL:
		if (printable)
			return mo_escape_control(escape, byte);
		break;
	case MO_ESCAPE_AFTER_COLOR:
		if (byte == MO_SHIFT_IN || byte == MO_SHIFT_OUT)
			return MO_TOKEN_SHIFT;
		break;
	case MO_ESCAPE_COMMAND_START:
	case MO_ESCAPE_PALETTE:
	case MO_ESCAPE_STRING:
		escape->state = mo_escape_string(escape, byte);
		return MO_TOKEN_NOTHING;
	case MO_ESCAPE_CHARLCD:
		return mo_escape_charlcd(escape, byte);
	}
	escape->state = MO_ESCAPE_NONE;
	return MO_TOKEN_TEXT;
}
