# SPDX-License-Identifier: GPL-2.0
# Usage: LC_ALL=C awk -f rst-to-man.awk TEMPLATE
# Print a man page. The template is roff, but for lines that name a page beside it:
#   @include PAGE only TITLE      that section of the page
#   @include PAGE without TITLE   all the rest of it
# This knows as much reStructuredText as those pages use, so that installing needs no
# Sphinx. selftests/host/man checks that no word is lost and no markup is left.

$1 == "@include" {
	directory = FILENAME
	sub(/[^\/]*$/, "", directory)
	read_page(directory $2, $3 == "only", substr($0, length($1 $2 $3) + 4))
	for (at = 1; at <= count;)
		block()
	next
}

{ print }

# Leaves the chosen lines in line[1] to line[count], without the page's title.
function read_page(file, only, title,    all, total, text, i, inside, found) {
	while ((getline text <file) > 0)
		all[++total] = text
	close(file)

	split("", line)
	count = 0
	for (i = 1; i <= total; i++) {
		if (all[i] ~ /^=+$/ && all[i - 1] == "") {
			i += 2
			continue
		}
		if (all[i] != "" && all[i + 1] ~ /^=+$/)
			found += (inside = all[i] == title)
		if (inside == only)
			line[++count] = all[i]
	}
	if (!found) {
		print file " has no section \"" title "\"" >"/dev/stderr"
		exit 1
	}
}

# Each of these functions for a kind of block begins at line[at], and goes past the block.
function block() {
	if (line[at] == "")
		at++
	else if (line[at] ~ /^\.\. list-table::/)
		list_table()
	else if (line[at] ~ /^\.\. [^:]*:?( |$)/)
		gather(line[at++], "^ ")	# a comment or a label
	else if (line[at] ~ /^=+ +=/)
		simple_table()
	else if (line[at + 1] ~ /^(=+|-+)$/)
		heading()
	else if (line[at] ~ /^(-|[0-9]+\.) /)
		list_item()
	else if (line[at] ~ /^ /)
		paragraph(".IP", "^ ")
	else if (line[at + 1] ~ /^ /)
		paragraph(".TP\n" inline(line[at++]), "^ ")
	else
		paragraph(".PP", "^[^ ]")
}

function heading() {
	print (line[at + 1] ~ /=/ ? ".SH " inline(toupper(line[at])) : ".SS " inline(line[at]))
	at += 2
	after_heading = at + 1
}

function paragraph(request, continuation,    text, has_example) {
	if (at != after_heading || request != ".PP")
		print request
	text = gather("", continuation)
	has_example = sub(/(^| )::$/, "", text) || sub(/::$/, ":", text)
	if (text != "")
		print inline(text)
	if (has_example)
		example()
}

function example(    indent, blanks) {
	indent = match(line[++at], /[^ ]/)
	print ".IP\n.nf"
	for (; at <= count && (line[at] == "" || match(line[at], /[^ ]/) >= indent); at++) {
		if (line[at] == "") {
			blanks = blanks "\n"
		} else {
			print blanks "\\&" literal(substr(line[at], indent))
			blanks = ""
		}
	}
	print ".fi"
}

function list_item(    space, mark) {
	space = index(line[at], " ")
	mark = substr(line[at], 1, space - 1)
	print ".IP " (mark == "-" ? "\\(bu" : mark) " 3"
	print inline(gather(substr(line[at++], space + 1), "^ "))
}

# text, and the lines from here on that match the pattern.
function gather(text, pattern) {
	while (line[at] ~ pattern)
		text = join(text, line[at++])
	return text
}

function join(text, more) {
	gsub(/^ +| +$/, "", more)
	return text (text != "" && more != "" ? " " : "") more
}

# A table's header is the row above a rule that the table goes on after.
function simple_table(    rule, start, columns, rows, has_header, rest, width, i) {
	rule = line[at++]
	for (i = 1; i <= length(rule); i++)
		if (substr(" " rule, i, 2) == " =")
			start[++columns] = i

	split("", cell)
	for (; at <= count && (line[at] != rule || line[at + 1] != ""); at++) {
		if (line[at] == rule) {
			has_header = 1
			continue
		}
		rest = line[at]
		rows += rest ~ /^[^ ]/
		for (i = 1; i <= columns; i++) {
			width = i < columns ? bytes(rest, start[i + 1] - start[i]) : length(rest)
			cell[rows, i] = join(cell[rows, i], substr(rest, 1, width))
			rest = substr(rest, width + 1)
		}
	}
	at++
	print_table(rows, columns, has_header)
}

# How many bytes of UTF-8 the first so many characters take.
function bytes(text, characters,    size) {
	for (size = 0; characters > 0; characters--)
		for (size++; substr(text, size + 1, 1) ~ /[\200-\277]/;)
			size++
	return size
}

function list_table(    rows, column, has_header, text) {
	split("", cell)
	for (at++; at <= count && line[at] !~ /^[^ ]/; at++) {
		text = line[at]
		if (sub(/^ +\* /, "", text)) {
			rows++
			column = 0
		}
		column += sub(/^ *- /, "", text)
		if (rows)
			cell[rows, column] = join(cell[rows, column], text)
		else if (text ~ /:header-rows: 1/)
			has_header = 1
	}
	print_table(rows, column, has_header)
}

# As a list, which fits a terminal of any width: the first cell, and the others under it.
function print_table(rows, columns, has_header,    row, i) {
	if (has_header)
		print ".PP\n" inline(cell[1, 1] ":")
	for (row = has_header ? 2 : 1; row <= rows; row++) {
		print ".TP\n" inline(cell[row, 1])
		for (i = 2; i <= columns; i++) {
			if (i > 2)
				print ".br"
			print inline((has_header ? cell[1, i] ": " : "") cell[row, i])
		}
	}
}

function inline(text,    out, token) {
	out = "\\&"
	while (match(text, /``[^`]+``|(:[a-z]+:)?`[^`]+`_?|\*\*[^*]+\*\*|\*[^ *][^*]*\*|\\ /)) {
		out = out plain(substr(text, 1, RSTART - 1))
		token = substr(text, RSTART, RLENGTH)
		text = substr(text, RSTART + RLENGTH)
		out = out markup(token)
	}
	return out plain(text)
}

function markup(token,    content) {
	if (token == "\\ ")
		return ""
	if (token ~ /^(``|\*\*)/)
		return "\\fB" literal(substr(token, 3, length(token) - 4)) "\\fR"

	content = token
	gsub(/^(:[a-z]+:)?[`*]|[`*]_?$/, "", content)
	if (token ~ /^:sup:/)
		return "\\(ha" content
	if (token ~ /^:doc:/ && content !~ /</)
		content = content ".rst"
	sub(/ <.*>$/, "", content)
	return "\\fI" plain(content) "\\fR"
}

function plain(text) {
	gsub(/\\/, "&e", text)
	return text
}

# groff would make typographic signs of these, which could not be copied into a program.
function literal(text) {
	text = plain(text)
	gsub(/-/, "\\-", text)
	gsub(/'/, "\\(aq", text)
	gsub(/`/, "\\(ga", text)
	gsub(/\^/, "\\(ha", text)
	gsub(/~/, "\\(ti", text)
	return text
}
