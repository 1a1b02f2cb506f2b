/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The board's kernel compiles request_sock.c with this in front of it.
 *
 * In Linux 6.12.y that file calls a function that only TCP/IP has, though it
 * is built without TCP/IP too. Nothing can reach the call then.
 */
#pragma weak __reqsk_free
