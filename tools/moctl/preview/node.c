// SPDX-License-Identifier: GPL-2.0
/*
 * The driver keeps a state for each open file, such as its overlay, but all who
 * open one FIFO share one stream. So the path names one FIFO after another.
 * The one on offer has no reader, which makes open() wait. Every few
 * milliseconds another takes its place, and only then is it opened for reading:
 * whoever was waiting has it alone, and all that was written earlier has been drawn.
 *
 * A FIFO also forgets where one write ends, and so the order of writes to several
 * files. So only one at a time may be written to. Each holds one page, and the
 * others are plugged with a page of our own, which makes write() wait its turn.
 */

#include <fcntl.h>
#include <dirent.h>
#include <linux/sockios.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "node.h"

#define SLOWEST_LOOK_MS	8U
/* A writer that never pauses must not keep the others out. This much empties a full socket. */
#define MAX_READS	1024
#define MAX_PLUG_TRIES	16

static char text[PACKET_SIZE];

static const struct channel *channels_end(const struct node *node)
{
	return node->channels + NODE_MAX_CHANNELS;
}

static void fifo_path(const struct node *node, const struct channel *fifo, char *path)
{
	snprintf(path, PATH_MAX, "%s/.%td", node->directory, fifo - node->channels);
}

static int open_fifo(const struct node *node, const struct channel *fifo, int mode)
{
	char path[PATH_MAX];

	fifo_path(node, fifo, path);
	return open(path, mode | O_NONBLOCK | O_CLOEXEC);
}

static struct channel *unused_channel(struct node *node)
{
	struct channel *channel;

	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->fd < 0 && !channel->is_fifo)
			return channel;
	errno = EMFILE;
	return NULL;
}

/* Returns a FIFO that nobody has open, and makes one if need be. */
static struct channel *idle_fifo(struct node *node)
{
	struct channel *channel;
	char path[PATH_MAX];

	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->is_fifo && !channel->writer && channel->fd >= 0)
			return channel;

	channel = unused_channel(node);
	if (!channel)
		return NULL;
	fifo_path(node, channel, path);
	if (mkfifo(path, 0600))
		return NULL;
	channel->is_fifo = true;
	channel->fd = open_fifo(node, channel, O_RDONLY);
	return channel->fd < 0 ? NULL : channel;
}

/* Puts another FIFO at the path, without a reader. Sets errno. */
static int offer_next_fifo(struct node *node)
{
	char path[PATH_MAX], link_path[PATH_MAX];
	struct channel *next = idle_fifo(node);

	if (!next)
		return -1;
	node->keeper = open_fifo(node, next, O_WRONLY);
	close(next->fd);
	next->fd = -1;
	node->offered = next;

	fifo_path(node, next, path);
	snprintf(link_path, sizeof(link_path), "%s/.next", node->directory);
	if (node->keeper < 0 || fcntl(node->keeper, F_SETPIPE_SZ, getpagesize()) < 0 ||
	    link(path, link_path))
		return -1;
	return rename(link_path, node->path);
}

static void begin_writer(struct node *node, struct channel *channel)
{
	channel->writer = mo_writer_create();
	if (!channel->writer)
		abort();
	channel->file = ++node->files;
	/* A script that has opened the path is likely to do so again at once. */
	node->look_ms = 1;
}

/* A FIFO stays open, for a writer that found it at the path but is slow to open it. */
static void end_channel(struct node *node, struct channel *channel)
{
	if (channel->writer)
		mo_engine_close(node->simulation->engine, channel->writer);
	channel->writer = NULL;
	if (channel == node->keyed)
		node->keyed = NULL;
	if (!channel->is_fifo) {
		close(channel->fd);
		channel->fd = -1;
	}
}

static void draw_text(struct node *node, struct channel *channel)
{
	for (int reads = 0; reads < MAX_READS; reads++) {
		ssize_t count = read(channel->fd, text, sizeof(text));

		/* A socket that is closed with a key unread says so, before its last text. */
		if (count < 0 && errno == ECONNRESET) {
			node->key_left |= channel == node->keyed;
			continue;
		}
		if (!count || (count < 0 && errno != EAGAIN)) {
			end_channel(node, channel);
			return;
		}
		if (!channel->writer)
			begin_writer(node, channel);
		if (count < 0)
			return;
		simulation_write(node->simulation, channel->writer, text, count);
		node->look_ms = 1;
	}
}

/* The plug goes in only when the FIFO is empty, so all that came before it has been drawn. */
static void plug(struct node *node, struct channel *fifo)
{
	for (int tries = 0; tries < MAX_PLUG_TRIES && fifo->writer && !fifo->plugged; tries++) {
		int fd = open_fifo(node, fifo, O_WRONLY);

		fifo->plugged = write(fd, text, getpagesize()) > 0;
		close(fd);
		if (!fifo->plugged)
			draw_text(node, fifo);
	}
}

static void unplug(struct channel *fifo)
{
	fifo->plugged = read(fifo->fd, text, getpagesize()) <= 0;
}

static void give_next_turn(struct node *node)
{
	for (int i = 0; i < NODE_MAX_CHANNELS; i++) {
		node->turn = (node->turn + 1) % NODE_MAX_CHANNELS;
		if (node->channels[node->turn].plugged) {
			unplug(&node->channels[node->turn]);
			return;
		}
	}
}

static void draw_all_text(struct node *node)
{
	struct channel *channel;

	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->fd >= 0 && !channel->plugged && (channel->is_fifo || channel->writer))
			draw_text(node, channel);

	/* A file can be closed out of turn. */
	for (channel = node->channels; channel < channels_end(node); channel++) {
		struct pollfd hangup = { .fd = channel->fd };

		if (channel->plugged && poll(&hangup, 1, 0) > 0) {
			unplug(channel);
			draw_text(node, channel);
		}
	}
}

static void answer_message(struct node *node, struct channel *channel)
{
	struct message message;
	ssize_t length = read(channel->fd, &message, sizeof(message));

	if (length < 0 && errno == EAGAIN)
		return;
	if (length != sizeof(message)) {
		end_channel(node, channel);
		return;
	}
	draw_all_text(node);
	simulation_answer(node->simulation, &message);
	if (message.kind == MESSAGE_OPEN)
		begin_writer(node, channel);
	send(channel->fd, &message, sizeof(message), MSG_NOSIGNAL);
}

static void accept_connection(struct node *node)
{
	int fd = accept4(node->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	struct channel *channel = unused_channel(node);

	if (fd >= 0 && channel)
		channel->fd = fd;
	else if (fd >= 0)
		close(fd);
}

/* Lets in whoever waits in open(). Returns whether anyone did, or -1. */
static int admit_writer(struct node *node)
{
	struct channel *last = node->offered;
	int last_keeper = node->keeper;

	if (offer_next_fifo(node))
		return fail("cannot make a FIFO in %s: %s", node->directory, strerror(errno));
	/* What a waiting program wrote, or closed, before its open() must come first. */
	draw_all_text(node);
	last->fd = open_fifo(node, last, O_RDONLY);
	if (last->fd < 0)
		return fail("cannot open a FIFO in %s: %s", node->directory, strerror(errno));
	close(last_keeper);
	draw_text(node, last);
	return !!last->writer;
}

/* Draws all that has been written. The next turn is a new writer's, but not twice in a row. */
int node_look(struct node *node)
{
	bool others_wait = false;
	int admitted = 0;

	draw_all_text(node);
	for (struct channel *fifo = node->channels; fifo < channels_end(node); fifo++) {
		others_wait |= fifo->plugged;
		if (fifo->is_fifo)
			plug(node, fifo);
	}
	if (!node->admitted || !others_wait)
		admitted = admit_writer(node);
	if (!admitted)
		give_next_turn(node);
	node->admitted = admitted;
	return admitted < 0 ? -1 : 0;
}

/* To be called when one of node_poll_fds() is ready, and at next_look. */
int node_serve(struct node *node)
{
	struct channel *channel;

	draw_all_text(node);
	accept_connection(node);
	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->fd >= 0 && !channel->is_fifo && !channel->writer)
			answer_message(node, channel);
	if (ms_until(node->next_look))
		return 0;

	node->look_ms = min(2 * node->look_ms, SLOWEST_LOOK_MS);
	if (node_look(node))
		return -1;
	node->next_look = deadline_after(node->look_ms);
	return 0;
}

/* Fills at most NODE_FDS, and returns how many. An idle FIFO would report a hang-up for ever. */
int node_poll_fds(const struct node *node, struct pollfd *fds)
{
	const struct channel *channel;
	int count = 0;

	fds[count++] = (struct pollfd){ .fd = node->listener, .events = POLLIN };
	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->fd >= 0 && (channel->writer || !channel->is_fifo))
			fds[count++] = (struct pollfd){
				.fd = channel->fd, .events = channel->plugged ? 0 : POLLIN,
			};
	return count;
}

bool node_is_open(const struct node *node)
{
	const struct channel *channel;

	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->writer)
			return true;
	return false;
}

static const struct channel *taking_channel(const struct node *node)
{
	const struct mo_writer *taker = mo_engine_key_taker(node->simulation->engine);
	const struct channel *channel;

	for (channel = node->channels; taker && channel < channels_end(node); channel++)
		if (channel->writer == taker)
			return channel;
	return NULL;
}

/* Returns the number of the open file whose overlay takes the keys now, or 0. */
uint64_t node_key_taker(const struct node *node)
{
	const struct channel *channel = taking_channel(node);

	return channel ? channel->file : 0;
}

/* Whether an overlay asks for the keys, even one that is covered. */
bool node_wants_keys(const struct node *node)
{
	const struct channel *channel;

	for (channel = node->channels; channel < channels_end(node); channel++)
		if (channel->writer && mo_writer_wants_keys(channel->writer))
			return true;
	return false;
}

/* There must be a taker. A FIFO goes one way only, so a key for that is lost. */
void node_send_key(struct node *node, const struct molcd_key *key)
{
	const struct channel *channel = taking_channel(node);

	node->keyed = channel->is_fifo ? NULL : channel;
	node->key_left = node->keyed && send(channel->fd, key, sizeof(*key), MSG_NOSIGNAL) < 0;
}

enum key_fate node_key_fate(const struct node *node)
{
	struct pollfd hangup;
	int unread = 0;

	if (!node->keyed)
		return node->key_left ? FATE_LEFT : FATE_READ;

	/* Closing empties the queue too. What that meant is known when the channel has ended. */
	hangup = (struct pollfd){ .fd = node->keyed->fd };
	ioctl(hangup.fd, SIOCOUTQ, &unread);
	return unread || poll(&hangup, 1, 0) ? FATE_UNREAD : FATE_READ;
}

static bool make_directory(struct node *node, const char *parent)
{
	size_t room = sizeof(node->directory);

	if (!parent || *parent != '/')
		return false;
	if ((size_t)snprintf(node->directory, room, "%s/moctl-XXXXXX", parent) >= room)
		return false;
	return mkdtemp(node->directory);
}

static int listen_beside_path(struct node *node)
{
	struct sockaddr_un address;

	preview_address(node->path, &address);
	node->listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (node->listener < 0)
		return -1;
	if (bind(node->listener, (struct sockaddr *)&address, sizeof(address)))
		return -1;
	return listen(node->listener, NODE_MAX_CHANNELS);
}

int node_create(struct node *node, struct simulation *simulation)
{
	struct channel *channel;

	*node = (struct node){ .simulation = simulation, .keeper = -1, .look_ms = 1 };
	for (channel = node->channels; channel < channels_end(node); channel++)
		channel->fd = -1;
	if (!make_directory(node, getenv("TMPDIR")) && !make_directory(node, "/tmp"))
		return fail("cannot make a directory in /tmp: %s", strerror(errno));

	snprintf(node->path, sizeof(node->path), "%s/lcd", node->directory);
	if (listen_beside_path(node) || offer_next_fifo(node)) {
		fail("cannot set up %s: %s", node->path, strerror(errno));
		node_destroy(node);
		return -1;
	}
	return 0;
}

static void remove_directory(const char *directory)
{
	DIR *entries = opendir(directory);
	struct dirent *entry;

	while (entries && (entry = readdir(entries)))
		unlinkat(dirfd(entries), entry->d_name, 0);
	if (entries)
		closedir(entries);
	rmdir(directory);
}

void node_destroy(struct node *node)
{
	struct channel *channel;

	/* Whoever still waits in open() would otherwise wait for ever. */
	unlink(node->path);
	if (node->offered)
		node->offered->fd = open_fifo(node, node->offered, O_RDONLY);
	remove_directory(node->directory);

	for (channel = node->channels; channel < channels_end(node); channel++) {
		channel->is_fifo = false;
		if (channel->fd >= 0)
			end_channel(node, channel);
	}
	close(node->keeper);
	close(node->listener);
}
