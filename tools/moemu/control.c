// SPDX-License-Identifier: GPL-2.0
/* The control socket's clients. None of them can block the display. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "program.h"

struct client {
	int fd;
	bool said_all, skipping;
	uint64_t began, blocked_until;
	char *answer;
	size_t answer_len, answer_sent, input_len;
	char input[REQUEST_MAX];
};

static struct client *clients[CLIENTS_MAX];
static int listener = -1, client_count;

void control_open(const char *path)
{
	listener = listen_on(path);
}

static FILE *open_buffer(char **text, size_t *len)
{
	FILE *stream = open_memstream(text, len);

	if (!stream)
		die("out of memory");
	return stream;
}

static void compose(struct client *client, char *body, const char *error)
{
	FILE *out = open_buffer(&client->answer, &client->answer_len);

	while (!error && body && *body)
		fprintf(out, "= %s\n", strsep(&body, "\n"));
	fprintf(out, "%s%s\n", error ? "error " : "ok", error ?: "");
	fclose(out);
	client->answer_sent = 0;
}

/* Returns false if the request blocks; it then stays in the input. */
static bool try_request(struct client *client, size_t len)
{
	char line[REQUEST_MAX], *body;
	struct request request = { .args = line };
	const char *error = "the request is too long";
	size_t body_len;

	memcpy(line, client->input, len);
	line[len - (len && line[len - 1] == '\r')] = '\0';
	if (!client->blocked_until) {
		link_serve();
		client->began = now_ns();
	}
	request.began = client->began;
	request.out = open_buffer(&body, &body_len);
	if (!client->skipping)
		error = run_request(&request);
	fclose(request.out);

	client->skipping = false;
	client->blocked_until = request.blocked_until;
	if (!request.blocked_until)
		compose(client, body, error);
	free(body);
	return !request.blocked_until;
}

static void send_answer(struct client *client)
{
	ssize_t sent = write(client->fd, client->answer + client->answer_sent,
			     client->answer_len - client->answer_sent);

	if (sent < 0 && errno == EAGAIN)
		return;
	client->answer_sent += sent;
	if (sent < 0 || client->answer_sent == client->answer_len) {
		free(client->answer);
		client->answer = NULL;
	}
}

static bool wants_input(const struct client *client)
{
	return !client->said_all && !client->answer && !client->blocked_until;
}

static void read_input(struct client *client)
{
	ssize_t len;

	if (client->input_len == REQUEST_MAX) {
		client->skipping = true;
		client->input_len = 0;
	}
	len = read(client->fd, client->input + client->input_len, REQUEST_MAX - client->input_len);
	if (len > 0)
		client->input_len += len;
	else if (!len || errno != EAGAIN)
		client->said_all = true;
}

/* Returns false when the client is done with. */
static bool serve_client(struct client *client, short events)
{
	char *end;

	if (events && wants_input(client))
		read_input(client);
	if (client->answer)
		send_answer(client);

	while (!client->answer && (end = memchr(client->input, '\n', client->input_len))) {
		if (!try_request(client, end - client->input))
			return !(events & POLLHUP);
		client->input_len -= end + 1 - client->input;
		memmove(client->input, end + 1, client->input_len);
		send_answer(client);
	}
	return client->answer || !client->said_all;
}

static void accept_client(void)
{
	int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd < 0)
		return;
	clients[client_count] = calloc(1, sizeof(struct client));
	if (!clients[client_count])
		die("out of memory");
	clients[client_count++]->fd = fd;
}

int control_poll_fds(struct pollfd *fds)
{
	/* Clients beyond the limit wait in the listener's queue. */
	fds[0] = (struct pollfd){ listener, client_count < CLIENTS_MAX ? POLLIN : 0, 0 };
	for (int i = 0; i < client_count; i++) {
		short events = wants_input(clients[i]) ? POLLIN : clients[i]->answer ? POLLOUT : 0;

		fds[1 + i] = (struct pollfd){ clients[i]->fd, events, 0 };
	}
	return 1 + client_count;
}

static uint64_t served_generation;

void control_serve(const struct pollfd *fds)
{
	int kept = 0;

	served_generation = display.generation;
	for (int i = 0; i < client_count; i++) {
		if (serve_client(clients[i], fds[1 + i].revents)) {
			clients[kept++] = clients[i];
		} else {
			close(clients[i]->fd);
			free(clients[i]);
		}
	}
	client_count = kept;
	if (fds[0].revents)
		accept_client();
}

/* MOEMU_NEVER if nobody waits. One client's request may be what another waits for. */
uint64_t control_deadline(void)
{
	uint64_t first = MOEMU_NEVER;

	for (int i = 0; i < client_count; i++)
		if (clients[i]->blocked_until && clients[i]->blocked_until < first)
			first = clients[i]->blocked_until;
	return first != MOEMU_NEVER && served_generation != display.generation ? 0 : first;
}
