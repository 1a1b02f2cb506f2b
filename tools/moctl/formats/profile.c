// SPDX-License-Identifier: GPL-2.0

#include "profile.h"

struct parser {
	struct profile *profile;
	struct profile_section *section;
	struct text *text;
	bool has_version;
};

static bool is_comment(const char *text)
{
	return !*text || *text == '#' || *text == ';';
}

/* The closing quote is the last one that only a comment follows, so text may hold quotes. */
static int unquote(char **value, bool is_text)
{
	static const char * const quotes[][2] = { { "\"", "\"" }, { "'", "'" }, { "“", "”" } };

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++) {
		const char *open = quotes[i][0], *close = quotes[i][1];
		char *end = NULL;

		if (strncmp(*value, open, strlen(open)))
			continue;
		*value += strlen(open);
		for (char *at = *value; *at; at++) {
			const char *after = at + strlen(close);

			if (!strncmp(at, close, strlen(close)) &&
			    is_comment(after + strspn(after, " \t")))
				end = at;
		}
		if (!end)
			return fail("the value must end with the closing quote, %s", close);
		*end = '\0';
		return 0;
	}
	/* Text without quotes runs to the end of the line: "Pump #2" has no comment. */
	if (!is_text) {
		(*value)[strcspn(*value, "#;")] = '\0';
		*value = trim(*value);
	}
	return 0;
}

static int check_new(const char *key, unsigned int earlier_line)
{
	if (earlier_line)
		return fail("%s is already given on line %u; remove one", key, earlier_line);
	return 0;
}

static bool is_saved(const struct parser *parser)
{
	return parser->section == &parser->profile->saved;
}

static int only_saved(const char *key)
{
	return fail("%s is kept in the display's memory; move it under [saved]", key);
}

/* The model comes first, and the lock last as it forbids the rest. */
static size_t rank(const struct setting *setting)
{
	if (setting->gpo)
		return setting_type_count + setting->gpo;
	if (setting->type->kind == SETTING_LOCK)
		return setting_type_count + MAX_GPOS + 1;
	return setting->type - setting_types;
}

static int parse_setting(struct parser *parser, const char *key, char *value)
{
	struct profile_section *section = parser->section;
	struct profile_setting item = { .line = parser->text->line };
	struct profile_setting *at = section->settings, *end = at + section->setting_count;

	if (unquote(&value, false) || setting_parse(&item.setting, key, value))
		return -1;
	if (!strcmp(key, "remember"))
		return fail("remember would wear the display at each plug-in; use [saved] instead");
	if (is_saved(parser) && !item.setting.type->saveable)
		return fail("%s cannot be saved; move it above [saved]", key);
	if (!is_saved(parser) && item.setting.type->kind == SETTING_LOCK)
		return only_saved(key);

	while (at < end && rank(&at->setting) < rank(&item.setting))
		at++;
	if (at < end && rank(&at->setting) == rank(&item.setting))
		return check_new(key, at->line);
	memmove(at + 1, at, (end - at) * sizeof(*at));
	*at = item;
	section->setting_count++;
	return 0;
}

static int parse_row(struct parser *parser, const char *key, char *value)
{
	struct row *rows = parser->section->page.rows;
	unsigned int y;

	if (parse_number("a row", name_index(key, "row"), 0, MOLCD_MAX_ROWS - 1, &y) ||
	    check_new(key, rows[y].line) || unquote(&value, true))
		return -1;
	return row_parse(&rows[y], value, parser->text->line);
}

static bool starts_entry(const char *line)
{
	line += strspn(line, " \t");
	return *line == '[' || line[strcspn(line, "=#;\n")] == '=';
}

/* glyphN or bankB.glyphN; the drawing goes on over as many lines as it needs. */
static int parse_glyph(struct parser *parser, char *key, char *value)
{
	const char *bank_text = name_index(key, "bank"), *slot_text = name_index(key, "glyph");
	struct text *text = parser->text;
	char *dot = strchr(key, '.');
	struct profile_glyph *glyph;
	unsigned int bank = 0, slot;

	if (bank_text) {
		if (!is_saved(parser))
			return only_saved(key);
		slot_text = dot ? name_index(dot + 1, "glyph") : NULL;
		if (!slot_text)
			return fail("a bank's glyphs are named as in bank1.glyph0, not %s", key);
		*dot = '\0';
		if (parse_number("a bank", bank_text, 0, MOLCD_BANKS - 1, &bank))
			return -1;
	}
	if (parse_number("a glyph's slot", slot_text, 0, MOLCD_GLYPHS - 1, &slot))
		return -1;

	glyph = &parser->section->glyphs[bank][slot];
	if (check_new("this glyph", glyph->line))
		return -1;
	glyph->line = text->line;
	if (*value == '"' && unquote(&value, true))
		return -1;
	while (!drawing_add_line(&glyph->drawing, value)) {
		if (glyph->drawing.count == MOLCD_GLYPH_ROWS)
			return 0;
		if (!text->rest || starts_entry(text->rest)) {
			if (!drawing_finish(&glyph->drawing))
				return 0;
			text->line = glyph->line;
			return -1;
		}
		value = text_line(text);
	}
	return -1;
}

static int parse_data(struct parser *parser, const char *key, char *value, bool hex)
{
	struct profile *profile = parser->profile;

	if (!is_saved(parser))
		return only_saved(key);
	if (check_new("customer data", profile->customer_data_line) || unquote(&value, !hex))
		return -1;
	profile->customer_data_line = parser->text->line;
	return parse_customer_data(value, hex, &profile->customer_data);
}

static int lacks_version(void)
{
	return fail("a profile must begin with the line 'version = %u'", PROFILE_VERSION);
}

static int parse_version(struct parser *parser, char *value)
{
	unsigned int version;

	if (parser->has_version)
		return fail("version is already given; remove one");
	if (unquote(&value, false) ||
	    parse_number("", value, PROFILE_VERSION, PROFILE_VERSION, &version))
		return fail("this moctl reads profiles of version %u, not '%.40s'; %s",
			    PROFILE_VERSION, value, "correct the line, or upgrade moctl");
	parser->has_version = true;
	return 0;
}

static int parse_entry(struct parser *parser, char *key, char *value)
{
	if (!strcmp(key, "version"))
		return parse_version(parser, value);
	if (!parser->has_version)
		return lacks_version();
	if (name_index(key, "row"))
		return parse_row(parser, key, value);
	if (name_index(key, "glyph") || name_index(key, "bank"))
		return parse_glyph(parser, key, value);
	if (!strcmp(key, "customer_data") || !strcmp(key, "customer_data_hex"))
		return parse_data(parser, key, value, !strcmp(key, "customer_data_hex"));
	if (!strcmp(key, "baud") || !strcmp(key, "address") || !strcmp(key, "serial"))
		return fail("%s is too risky for a profile; use `moctl %s`", key, key);
	return parse_setting(parser, key, value);
}

static int parse_heading(struct parser *parser, char *name)
{
	char *end = strchr(name, ']');

	if (!end || !is_comment(trim(end + 1)))
		return fail("a heading stands alone on its line, as in [saved]");
	*end = '\0';
	name = trim(name);
	if (strcasecmp(name, "saved"))
		return fail("there is no section [%.40s]; the only one is [saved]", name);
	parser->section = &parser->profile->saved;
	return 0;
}

static int parse_line(struct parser *parser, char *line)
{
	char *equals = strchr(line, '='), key[NAME_SIZE];

	if (is_comment(line))
		return 0;
	if (*line == '[')
		return parser->has_version ? parse_heading(parser, line + 1) : lacks_version();
	if (!equals)
		return fail("expected NAME = VALUE, not '%.40s'", line);
	*equals = '\0';
	if (name_normalise(key, trim(line)))
		return -1;
	return parse_entry(parser, key, trim(equals + 1));
}

/* Finds a setting above [saved]. Returns NULL if it is not given. */
const struct profile_setting *profile_find(const struct profile *profile, const char *name)
{
	for (unsigned int i = 0; i < profile->live.setting_count; i++)
		if (!strcmp(profile->live.settings[i].setting.name, name))
			return &profile->live.settings[i];
	return NULL;
}

const char *profile_value(const struct profile *profile, const char *name)
{
	const struct profile_setting *item = profile_find(profile, name);

	return item ? item->setting.text : NULL;
}

struct size profile_size(const struct profile *profile, struct size otherwise)
{
	const char *text = profile_value(profile, "size");
	struct size size;

	return text && !parse_size(text, &size) ? size : otherwise;
}

int profile_check_size(const struct profile *profile, struct size size)
{
	if (page_check(&profile->live.page, size, profile->name) ||
	    page_check(&profile->saved.page, size, profile->name))
		return blame(CAUSE_BAD_PROFILE);
	return 0;
}

int profile_parse(struct profile *profile, struct text *text)
{
	struct parser parser = { .profile = profile, .section = &profile->live, .text = text };
	struct size largest = { MOLCD_MAX_COLS, MOLCD_MAX_ROWS };

	memset(profile, 0, sizeof(*profile));
	profile->name = text->name;
	for (char *line = text_line(text); line; line = text_line(text))
		if (parse_line(&parser, trim(line)))
			return fail_in(text->name, text->line);
	if (!parser.has_version) {
		lacks_version();
		return fail_in(text->name, 0);
	}
	return profile_check_size(profile, profile_size(profile, largest));
}

int profile_read(struct profile *profile, const char *path)
{
	struct text text;
	int ret;

	if (text_read(&text, path, TEXT_EXACT))
		return -1;
	ret = profile_parse(profile, &text);
	text_free(&text);
	return ret;
}

/* It replaces the customer data or, on a model whose @caps lack that, is its serial number. */
int profile_set_serial(struct profile *profile, const char *serial, uint32_t caps)
{
	profile->customer_data_line = 0;
	if (!(caps & MOLCD_CAP_CUSTOMER_DATA)) {
		profile->serial = SERIAL_AS_NUMBER;
		return parse_number("this model's serial number", serial, 0, UINT16_MAX,
				    &profile->serial_number);
	}

	/* An empty variable, or the carriage return of a list from another system. */
	if (!*serial)
		return fail("the serial number is empty");
	for (const char *at = serial; *at; at++)
		if (iscntrl((unsigned char)*at))
			return fail("remove the control character 0x%02x from the serial number",
				    *at);
	profile->serial = SERIAL_AS_DATA;
	return parse_customer_data(serial, false, &profile->customer_data);
}

bool profile_has_customer_data(const struct profile *profile)
{
	return profile->customer_data_line || profile->serial == SERIAL_AS_DATA;
}

static void print_section(const struct profile_section *section)
{
	char row[ROW_TEXT_SIZE];

	for (unsigned int i = 0; i < section->setting_count; i++)
		printf("%s = %s\n", section->settings[i].setting.name,
		       section->settings[i].setting.text);

	for (unsigned int i = 0; i < MOLCD_BANKS * MOLCD_GLYPHS; i++) {
		unsigned int bank = i / MOLCD_GLYPHS, slot = i % MOLCD_GLYPHS;

		if (!section->glyphs[bank][slot].line)
			continue;
		if (bank)
			printf("bank%u.", bank);
		printf("glyph%u = ", slot);
		drawing_print(section->glyphs[bank][slot].drawing.rows, ' ');
	}

	for (unsigned int y = 0; y < MOLCD_MAX_ROWS; y++) {
		if (!section->page.rows[y].line)
			continue;
		row_format(row, &section->page.rows[y]);
		printf("row%u = \"%s\"\n", y, row);
	}
}

/* Prints the profile as it was understood, as a profile. */
void profile_print(const struct profile *profile)
{
	printf("version = %u\n", PROFILE_VERSION);
	print_section(&profile->live);
	puts("[saved]");
	print_section(&profile->saved);
	if (profile->customer_data_line) {
		char hex[DATA_TEXT_SIZE];

		format_hex(hex, profile->customer_data.data, MOLCD_DATA_SIZE);
		printf("customer_data_hex = %s\n", hex);
	}
}
