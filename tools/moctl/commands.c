// SPDX-License-Identifier: GPL-2.0

#include <limits.h>

#include "commands.h"

#define ANY		INT_MAX
#define FIELD_OPTIONS	(OPT(WIDTH) | OPT(ALIGN) | OPT(SCROLL) | OPT(INTERVAL))

const struct command commands[] = {
	{ "list", cmd_list, OPENS_ITSELF, 0, 0, OPT(JSON),
	  "list the displays", "[--json]", NULL, false },
	{ "models", cmd_models, OPENS_ITSELF, 0, 0, OPT(JSON),
	  "list the models that the driver knows", "[--json]",
	  "USB counts as serial. The GPOs and keypad are those that the driver supports.\n"
	  "For a size that is not listed, take a model of the same series and set size.", false },
	{ "status", cmd_status, READS, 0, 0, OPT(JSON),
	  "show the model and settings, and which are only assumed", "[--json]",
	  "Settings cannot be read from a display, so each is assumed until it is set.", false },
	{ "check", cmd_check, OPENS_ITSELF, 0, 0, 0,
	  "ask the display whether it is well, for a watchdog", "",
	  "Nothing is changed. The exit status is 0 if the display answers, 3 if it cannot\n"
	  "be asked, and 4 if it is failing, has gone or cannot be found.", false },
	{ "show", cmd_show, READS, 0, 0, OPT(FRAME) | OPT(JSON),
	  "print what is on the screen", "[--frame | --json]",
	  "Glyphs read as the circled numbers 0 to 7, and ROM codes as U+FFFD.", false },
	{ "print", cmd_print, OPENS_ITSELF, 0, ANY,
	  FIELD_OPTIONS | OPT(AT) | OPT(CLEAR) | OPT(ESCAPES) | OPT(CHECK) | OPT(FILE),
	  "write text, or keep a field or marquee up to date",
	  "[--clear] [--at X,Y] [--escapes] TEXT... | --file FILE\n"
	  "[--at X,Y] [--width N] [--align left|center|right] [TEXT...]\n"
	  "[--at X,Y] [--width N] --scroll [--interval SECONDS] [TEXT...]\n"
	  "--check --file FILE",
	  "Text goes on from the cursor, and is cut at the edge unless wrap is on.\n"
	  "Columns and rows count from 0. With --escapes, \\n is a line end, \\0 to \\7 are\n"
	  "glyphs and \\xHH is a ROM code. --check prints the text as it was read.\n"
	  "--width, --align or --scroll makes the text fill a field in one row, and leaves\n"
	  "the cursor alone. Without TEXT, each line of the standard input replaces the last.\n"
	  "--scroll runs until stopped, and moves a text that does not fit.", false },
	{ "notify", cmd_notify, WRITES, 0, ANY, OPT(FOR) | OPT(ESCAPES) | OPT(FILE),
	  "show a message over the screen for a while",
	  "[--for SECONDS] [--escapes] TEXT... | --file FILE",
	  "Other programs go on drawing underneath. A long message is shown page by page.\n"
	  "It stays for 3 seconds a page, or SECONDS in all; 0 means until stopped.", false },
	{ "clear", cmd_clear, OPENS_ITSELF, 0, 0, 0,
	  "blank the screen", "", NULL, false },
	{ "get", cmd_get, READS, 1, 1, OPT(JSON),
	  "print a setting", "[--json] NAME",
	  "NAME is one that `moctl set --help` lists, or firmware_version.", false },
	{ "set", cmd_set, WRITES, 1, ANY, 0,
	  "change settings until the display loses power", "NAME VALUE...\nNAME=VALUE...",
	  "brightness, contrast     0-255, or 0%-100%\n"
	  "brightness_reversed      on, off: for a VFD that dims as brightness rises\n"
	  "backlight, wrap, scroll  on, off\n"
	  "backlight_timeout        minutes, 0-90\n"
	  "refresh_interval         seconds, 0-86400\n"
	  "gpo1, gpo2, ...          on, off\n"
	  "encoding                 utf-8, latin-1, windows-1252, raw\n"
	  "rom                      unknown, a00, a02, st7066-0b\n"
	  "model, size              as in mou-al202 and 20x2\n"
	  "remember                 on, off: also save root's later changes\n"
	  "data_lock                see `moctl lock --help`",
	  true },
	{ "gpo", cmd_gpo, READS, 0, 2, 0,
	  "show or switch general purpose outputs", "[NUMBER [on|off]]",
	  "Outputs count from 1; on means that the load is powered.",
	  true },
	{ "bar", cmd_bar, WRITES, 3, 3, OPT(DIRECTION) | OPT(CELLS),
	  "draw a bar graph",
	  "[--direction right|left|up|up-narrow] [--cells N] X Y PIXELS|PERCENT%",
	  "The bar grows from cell X,Y in a field of N cells, or up to the edge.", false },
	{ "digits", cmd_digits, WRITES, 3, 3, OPT(LARGE) | OPT(WIDE) | OPT(CLEAR),
	  "draw tall digits", "[--clear] [--wide | --large] X Y DIGITS",
	  "A digit takes 1x2 cells, 3x2 if wide and 3x4 if large; X,Y is the top left.\n"
	  "DIGITS may also hold spaces, colons, points and minus signs.", false },
	{ "glyph", cmd_glyph, OPENS_ITSELF, 1, ANY,
	  OPT(BANK) | OPT(STARTUP) | OPT(CHECK),
	  "define, save, load or release custom characters",
	  "[--bank BANK | --startup] SLOT FILE\nload BANK\nrelease [SLOT...]\n--check FILE",
	  "FILE is seven or eight rows, each as in .#.#. or 0x0a or 0b01010. SLOT is 0-7.\n"
	  "--bank and --startup save the glyph in the display instead of showing it.",
	  true },
	{ "keys", cmd_keys, READS, 0, 0, OPT(COUNT) | OPT(FOR),
	  "print the keys that are pressed, one a line", "[--count N] [--for SECONDS]",
	  "The names are up, down, left, right, enter, esc and menu, or A to Y on a matrix.\n"
	  "The keypad is grabbed, so that its keys are not typed at the console.\n"
	  "With both options, it fails if fewer than N keys come in time.", false },
	{ "run", cmd_run, WRITES, 1, ANY, 0,
	  "run a terminal program, such as watch or top, on the display", "-- COMMAND...",
	  "COMMAND gets a terminal of the display's size, and what you type. Its standard\n"
	  "error stays yours, and its exit status becomes moctl's.", false },
	{ "preview", cmd_preview, OPENS_ITSELF, 1, ANY,
	  OPT(MODEL) | OPT(SIZE) | OPT(ROM) | OPT(KEYS) | OPT(FOR) | OPT(JSON),
	  "run a command with a simulated display; needs no driver and no root",
	  "[--model NAME] [--size COLSxROWS] [--rom NAME] -- COMMAND...\n"
	  "[--keys KEY,...] [--for SECONDS] [--json] -- COMMAND...",
	  "COMMAND writes to the path in $LCD, and moctl draws there too. In a terminal the\n"
	  "display is live; otherwise the final glass is printed. The model is lk204-7t-1u,\n"
	  "a 20x4, unless given. --keys presses keys, and --for stops COMMAND.", false },
	{ "reset", cmd_reset, WRITES, 0, 0, 0,
	  "restore a display that lost power or shows garbage", "", NULL, false },
	{ "apply", cmd_apply, OPENS_ITSELF, 1, 1, OPT(SAVE) | OPT(CHECK) | OPT(MODEL) | OPT(SIZE),
	  "set a display up from a profile",
	  "[--save] FILE\n--check [--model NAME] [--size COLSxROWS] FILE",
	  "Only --save writes the profile's [saved] section to the display's memory.\n"
	  "--check needs no display: it checks the profile against its model, or the one\n"
	  "given, and prints it as it was understood.",
	  true },
	{ "save", cmd_save, WRITES, 1, 2, 0,
	  "set a setting and keep it across power cycles", "brightness|contrast [VALUE]",
	  "Without VALUE, the value last set is saved.",
	  true },
	{ "startup", cmd_startup, WRITES, 1, ANY, OPT(FILE),
	  "save the screen or a GPO state for power-up",
	  "screen ROW...\nscreen --file FILE\ngpo NUMBER on|off",
	  "In a row, \\0 to \\7 are the start-up glyphs and \\xHH is a ROM code.",
	  true },
	{ "data", cmd_data, OPENS_ITSELF, 0, 1, OPT(HEX),
	  "read or write the 16 bytes of customer data", "[--hex] [DATA]", NULL,
	  true },
	{ "serial", cmd_serial, OPENS_ITSELF, 0, 1, OPT(YES),
	  "read the serial number, or set it once and for ever", "[--yes NUMBER]", NULL,
	  true },
	{ "lock", cmd_lock, OPENS_ITSELF, 0, ANY, OPT(SAVE),
	  "show or set the data lock", "[--save] [none | address|settings|commands|display...]",
	  "The MOU and MOI keep a lock across power cycles even without --save.",
	  true },
	{ "baud", cmd_baud, OPENS_ITSELF, 0, 1, OPT(YES),
	  "show or change the display's baud rate", "[--yes RATE]", NULL,
	  true },
	{ "address", cmd_address, OPENS_ITSELF, 0, 1, OPT(YES),
	  "show or change the display's I2C address", "[--yes ADDRESS]",
	  "ADDRESS is in 7-bit form: the manuals' 0x50 is 0x28.",
	  true },
	{ "raw", cmd_raw, WRITES, 1, ANY, OPT(KEEP) | OPT(YES),
	  "send one command from the manual", "[--keep] [--yes] [fe] OPCODE [BYTE...]",
	  "Bytes are in hex, as is the reply. The driver then restores the display;\n"
	  "--keep leaves the result on the glass until the next drawing.",
	  true },
	{ "probe", cmd_probe, OPENS_ITSELF, 1, 1, OPT(BAUD) | OPT(FORCE) | OPT(YES),
	  "find a display's baud rate and model, and print its line for ports.conf",
	  "[--baud RATE] [--force] [--yes] TTY",
	  "Queries at a wrong rate reach the display as noise, so in a terminal it asks\n"
	  "first, unless --yes is given. --baud tries only that rate.", false },
	{ "attach", cmd_attach, OPENS_ITSELF, 1, 1,
	  OPT(MODEL) | OPT(SIZE) | OPT(BAUD) | OPT(PROFILE) | OPT(FORCE) | OPT(UNASKED),
	  "make a serial port a display, until stopped or unplugged",
	  "[--model NAME] [--size COLSxROWS] [--baud RATE] [--profile FILE] [--force] TTY",
	  "Prints the display's device once it is ready. RATE is 19200 unless given.\n"
	  "A port that another program has open or locked is taken only with --force.\n"
	  "udev adds --unasked, which also spares a port that LCDd or lcd4linux is set up for.", false },
	{ "bridge", cmd_bridge, OPENS_ITSELF, 1, 1,
	  OPT(WAIT) | OPT(DAEMON) | OPT(GROUP) | OPT(SAVE),
	  "give LCDd, lcd4linux or a serial script a port that draws on the display",
	  "[--wait] [--daemon] [--group NAME] [--save] PATH",
	  "PATH becomes a link to a pty that speaks the vendor's protocol, until stopped.\n"
	  "The group dialout, or NAME, may open it. --wait starts without a display, and\n"
	  "--daemon goes to the background once PATH exists. Commands that save act only\n"
	  "until the display loses power, unless --save is given.", false },
	{ "match", cmd_match, OPENS_ITSELF, 0, ANY, OPT(CONFIG) | OPT(UDEV) | OPT(BRIDGES),
	  "check ports.conf, or look a port up in it",
	  "[--config FILE]\n[--config FILE] [--udev] NAME...\n[--config FILE] --bridges",
	  "Without NAMEs, every line is checked, with its model and profile.\n"
	  "NAMEs are one port's device, links and USB id. --bridges lists the bridges' paths.", false },
	{ "selftest", cmd_selftest, WRITES, 0, 0, 0,
	  "check a physical display by eye, and print a report", "",
	  "Nothing is saved in the display, and no GPO is switched.", false },
};

const size_t command_count = ARRAY_SIZE(commands);
