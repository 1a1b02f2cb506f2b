// SPDX-License-Identifier: GPL-2.0
/*
 * Lets a caller send a packet of its own between two steps of the worker. With
 * the port lock held, it calls mo_loop_catch_up(), builds the packet in the
 * port, and calls mo_loop_send_packet().
 */

#include "loop.h"

/* Returns -EOPNOTSUPP if the model lacks @command, and -EPERM if the data lock forbids it. */
int mo_loop_check(struct mo_loop *loop, enum mo_command command)
{
	lockdep_assert_held(&loop->port->lock);

	if (!mo_port_has(loop->port, command))
		return -EOPNOTSUPP;
	if (mo_loop_lock_forbids(loop, command))
		return -EPERM;
	return 0;
}

static int mo_write_overdue_work(struct mo_loop *loop)
{
	int err;

	err = mo_port_write_rest(loop->port);
	if (err)
		return err;
	err = mo_loop_follow_display(loop);
	if (err)
		return err;
	err = mo_loop_begin_restore(loop);
	if (err)
		return err;
	return mo_loop_write_setup(loop);
}

/* Writes all that must come before any new packet. */
int mo_loop_catch_up(struct mo_loop *loop)
{
	return mo_loop_handle_error(loop, mo_write_overdue_work(loop));
}

/*
 * Sends the new packet as mo_port_send() does. If the packet is dropped, the
 * wear budget gets back the @writes that the caller has spent on it.
 */
int mo_loop_send_packet(struct mo_loop *loop, unsigned int writes)
{
	int err = mo_port_send(loop->port);

	if (!mo_port_packet_begun(loop->port))
		mo_wear_refund(&loop->wear, writes);
	return mo_loop_handle_error(loop, err);
}

/* Catches up, and sends a command that has no arguments and saves nothing. */
int mo_loop_send(struct mo_loop *loop, enum mo_command command)
{
	int err = mo_loop_catch_up(loop);

	if (err)
		return err;

	mo_port_new_packet(loop->port);
	mo_port_add(loop->port, command, NULL);
	return mo_loop_send_packet(loop, 0);
}
