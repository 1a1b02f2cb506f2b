// SPDX-License-Identifier: GPL-2.0
/* The three programs that are compared, each given whole frames in its own way. */
#include <arpa/inet.h>
#include <err.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <sys/stat.h>

#include "bench.h"

#define CONFIG		"/tmp/peer.conf"
#define FRAME_FILE	"/tmp/frame"
#define LCDD_PORT	13666
#define LCDD_GREETING	"up"
/* LCDd hides the cursor once in each tick. */
#define TICK_COUNTER	"count.op.4b"
/* The shortest that it allows. */
#define POLL_MS		10

/* Models that all three know; lcd4linux takes its size from the model. */
static const char *model_for(unsigned int cols, unsigned int rows)
{
	if (rows > 2)
		return cols > 20 ? "lk404-55" : "lk204-25";
	return cols > 20 ? "lk402-12" : cols > 16 ? "lk202-25" : "lk162-12";
}

static FILE *create(const char *path)
{
	FILE *file = fopen(path, "we");

	/* lcd4linux refuses a configuration that others can read. */
	if (!file || fchmod(fileno(file), 0600))
		err(2, "%s", path);
	return file;
}

/* The rows, with a newline between them. */
static void join_rows(const struct client *client, const char *frame, char *text)
{
	for (unsigned int row = 0; row < client->rows; row++)
		text += sprintf(text, "%s%.*s", row ? "\n" : "", client->cols,
				frame + row * client->cols);
}

void client_tell(struct client *client, const char *text)
{
	ssize_t length = strlen(text);
	char answers[4096];

	if (!client->daemon) {
		MUST(lcd_write(&client->lcd, text, length));
		return;
	}
	/* LCDd's answers say no more than the glass does. */
	while (recv(client->socket, answers, sizeof(answers), MSG_DONTWAIT) > 0)
		;
	if (send(client->socket, text, length, MSG_NOSIGNAL) != length)
		err(2, "cannot write to LCDd");
}

static void driver_send(struct client *client, const char *frame)
{
	char text[2 * MOLCD_MAX_CELLS] = "\f";

	join_rows(client, frame, text + 1);
	client_tell(client, text);
}

static void lcdd_start(struct client *client, const char *port)
{
	struct sockaddr_in address = {
		.sin_family = AF_INET,
		.sin_port = htons(LCDD_PORT),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	FILE *config = create(CONFIG);
	int on = 1;

	fprintf(config, "[server]\nDriverPath=/usr/lib/lcdproc/\nDriver=MtxOrb\nUser=root\n");
	fprintf(config, "Bind=127.0.0.1\nPort=%d\nHello=%s\n", LCDD_PORT, LCDD_GREETING);
	fprintf(config, "Heartbeat=off\nServerScreen=blank\n");
	fprintf(config, "[MtxOrb]\nDevice=%s\nType=lkd\nSize=%s\nSpeed=19200\n", port,
		client->lcd.size);
	fprintf(config, "KeyMap_A=Escape\nKeyMap_B=Up\nKeyMap_G=Enter\nKeyMap_L=Down\n");
	fprintf(config, "[menu]\nMenuKey=Escape\nEnterKey=Enter\nUpKey=Up\nDownKey=Down\n");
	fclose(config);
	client->daemon = MUST(rig_spawn("LCDd -f -s 0 -r 0 -c " CONFIG " >/out/LCDd.log 2>&1"));
	MUST(emu_wait(&client->lcd, "row.1", LCDD_GREETING));

	client->socket = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (connect(client->socket, (struct sockaddr *)&address, sizeof(address)) ||
	    setsockopt(client->socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on)))
		err(2, "cannot connect to LCDd");
	dprintf(client->socket, "hello\nscreen_add s\nscreen_set s -priority foreground\n");
	for (unsigned int row = 0; row < client->rows; row++)
		dprintf(client->socket, "widget_add s row%u string\n", row);
}

static void lcdd_send(struct client *client, const char *frame)
{
	char text[4096], *end = text;

	for (unsigned int row = 0; row < client->rows; row++)
		end += sprintf(end, "widget_set s row%u 1 %u {%.*s}\n", row, row + 1, client->cols,
			       frame + row * client->cols);
	client_tell(client, text);
}

/* It takes no requests, so it is made to poll a file. */
static void lcd4linux_send(struct client *client, const char *frame)
{
	FILE *file = create(FRAME_FILE ".new");
	char text[2 * MOLCD_MAX_CELLS];

	join_rows(client, frame, text);
	fprintf(file, "%s\n", text);
	if (fclose(file) || rename(FRAME_FILE ".new", FRAME_FILE))
		err(2, FRAME_FILE);
}

static void lcd4linux_start(struct client *client)
{
	char frame[MOLCD_MAX_CELLS];
	FILE *config = create(CONFIG);

	fprintf(config, "Display lcd {\nDriver 'MatrixOrbital'\nPort '%s'\nSpeed 19200\n}\n",
		client->lcd.port);
	for (unsigned int row = 1; row <= client->rows; row++) {
		fprintf(config, "Widget row%u {\nclass 'Text'\nwidth %u\nupdate %d\n", row,
			client->cols, POLL_MS);
		fprintf(config, "expression file::readline('%s', %u)\n}\n", FRAME_FILE, row);
	}
	fprintf(config, "Layout rows {\n");
	for (unsigned int row = 1; row <= client->rows; row++)
		fprintf(config, "Row%u.Col1 'row%u'\n", row, row);
	fprintf(config, "}\nDisplay 'lcd'\nLayout 'rows'\n");
	fclose(config);

	memset(frame, '.', sizeof(frame));
	lcd4linux_send(client, frame);
	/* It locks its port in /var/lock, and its D-Bus plug-in is to find no bus. */
	MUST(-rig_run("mkdir -p /var/lock"));
	setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=/tmp/none", 1);
	setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/tmp/none", 1);
	client->daemon = MUST(rig_spawn("lcd4linux -F -q -f " CONFIG " >/out/lcd4linux.log 2>&1"));
	MUST(client_wait(client, frame));
}

void client_start(struct client *client, enum column column, enum lcd_bus bus, unsigned int cols,
		  unsigned int rows)
{
	char size[8];
	struct lcd_config config = {
		.bus = bus,
		.model = model_for(cols, rows),
		.size = size,
		/* lcd_stop() reports the violations that matter. */
		.options = "--set id_commands=serial 2>/dev/null",
	};

	*client = (struct client){ .column = column, .cols = cols, .rows = rows, .socket = -1 };
	snprintf(size, sizeof(size), "%ux%u", cols, rows);
	MUST(lcd_power_on(&client->lcd, &config));
	MUST(lcd_plug(&client->lcd));

	if (column == DRIVER)
		MUST(lcd_attach(&client->lcd));
	else if (column == LCDD)
		lcdd_start(client, client->lcd.port);
	else
		lcd4linux_start(client);
}

void client_start_bridged(struct client *client, unsigned int cols, unsigned int rows)
{
	client_start(client, DRIVER, LCD_PTY, cols, rows);
	client->bridge = MUST(rig_spawn("moctl -d %s bridge " BRIDGE_PORT " >/out/bridge.log 2>&1",
					client->lcd.dev));
	for (long long deadline = 0; access(BRIDGE_PORT, F_OK);)
		if (!rig_keep_waiting(&deadline))
			errx(2, "the bridge does not start");
	lcdd_start(client, BRIDGE_PORT);
}

void client_send(struct client *client, const char *frame)
{
	if (client->column == LCDD || client->bridge)
		lcdd_send(client, frame);
	else if (client->column == DRIVER)
		driver_send(client, frame);
	else
		lcd4linux_send(client, frame);
}

int client_wait(struct client *client, const char *frame)
{
	char text[2 * MOLCD_MAX_CELLS], *rest = text;
	const char *rows[MOLCD_MAX_ROWS + 1] = { };

	join_rows(client, frame, text);
	for (unsigned int row = 0; row < client->rows; row++)
		rows[row] = strsep(&rest, "\n");
	return emu_wait_glass(&client->lcd, rows);
}

void client_show(struct client *client, const char *frame)
{
	client_send(client, frame);
	MUST(client_wait(client, frame));
	MUST(emu_settle(&client->lcd));
}

void client_count_start(struct client *client)
{
	struct lcd *lcd = &client->lcd;

	MUST(emu_do(lcd, "zero"));
	if (client->column != LCDD)
		return;
	MUST(emu_wait(lcd, TICK_COUNTER, "2"));
	MUST(emu_settle(lcd));
	client->tick_bytes = MUST(emu_number(lcd, "count.bytes")) / 2.0;
	MUST(emu_do(lcd, "zero"));
}

void client_count_end(struct client *client, struct result *result, double count)
{
	struct lcd *lcd = &client->lcd;
	double bytes;

	MUST(emu_settle(lcd));
	bytes = MUST(emu_number(lcd, "count.bytes"));
	result->values[client->column] = bytes / count;
	if (client->column == LCDD) {
		bytes -= MUST(emu_number(lcd, TICK_COUNTER)) * client->tick_bytes;
		result->values[LCDD_NO_TICKS] = bytes / count;
	}
	if (client->column == DRIVER && MUST(emu_number(lcd, "count.nv_writes")))
		errx(1, "drawing has written non-volatile memory");
}

long long client_wakeups(const struct client *client)
{
	if (client->column == DRIVER)
		return MUST(lcd_statistic(&client->lcd, "wakeups"));
	return process_figure(client->daemon, "voluntary_ctxt_switches");
}

void client_stop(struct client *client)
{
	if (client->socket >= 0)
		close(client->socket);
	if (client->daemon)
		MUST(rig_end(client->daemon, SIGTERM));
	if (client->bridge)
		MUST(rig_end(client->bridge, SIGTERM));
	/* At its start and its end, it switches off GPOs that the model lacks. */
	if (client->column == LCD4LINUX) {
		MUST(emu_settle(&client->lcd));
		MUST(emu_do(&client->lcd, "forget"));
	}
	MUST(lcd_stop(&client->lcd));
}
