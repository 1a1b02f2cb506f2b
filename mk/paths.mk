# SPDX-License-Identifier: GPL-2.0
# Helpers that keep a path in one piece. Any Makefile may include this file.
#
# A recipe can quote any path. The names of make's targets cannot be quoted, and
# Kbuild quotes nothing, so a path that goes there has to be plain: without
# white space or any of these characters. scripts/common.sh has the same list.
special_characters := ! " \# $$ % & ' ( ) * , : ; < = > ? [ \ ] ^ ` { | }

# $(call quote,TEXT): TEXT as one word for the shell.
quote = '$(subst ','\'',$1)'

# $(call path_from,DIRECTORY,PATH): PATH, put after DIRECTORY unless it is absolute or empty.
path_from = $(if $(filter-out /%,$(firstword $2)),$1/)$2

is_special = $(strip $(word 2,x$1x) $(foreach c,$(special_characters),$(findstring $c,$1)))

# $(call need_plain,PATH,REMEDY): stop unless PATH is plain.
need_plain = $(if $(call is_special,$1),$(error The path "$1" has a space or a special \
	character, which this target cannot work with. $(strip $2)))

define newline


endef
open_parenthesis := (
open_brace := {

# A "$" in a variable's value, other than the start of $(NAME) or ${NAME}.
stray_dollar = $(findstring $$,$(subst $$$(open_parenthesis),,$(subst $$$(open_brace),,$(value $1))))
is_misread = $(or $(and $(filter recursive,$(flavor $1)),$(call stray_dollar,$1)), \
	$(filter ~%,$(firstword $($1))),$(subst $(newline),x,$(findstring $(newline),$($1))))

# $(call need_literal,VARIABLE...): stop if make would take a value for another path than was meant.
need_literal = $(foreach name,$1,$(if $(call is_misread,$(name)),$(error $(name) is \
	"$(value $(name))". Give a path without a "$$", a line break or a leading "~")))
