# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Paths and helpers for the scripts of the build and of the tests. Source it; do not run it.

set -euo pipefail
shopt -s inherit_errexit nullglob

TOP=$(realpath "$(dirname "${BASH_SOURCE[0]}")/..")
: "${BUILD:=build}"
: "${CACHE:=${XDG_CACHE_HOME:-$HOME/.cache}/matrix-orbital}"
[[ $BUILD == /* ]] || BUILD=$TOP/$BUILD
[[ $CACHE == /* ]] || CACHE=$TOP/$CACHE
export BUILD CACHE
PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

# Print the comment at the top of the running script, and fail.
usage() {
	sed -n '3,/^$/s/^# \{0,1\}//p' "$0" >&2
	exit 2
}

# locked FILE COMMAND...: run COMMAND while holding the lock FILE.
locked() {
	mkdir -p "$(dirname "$1")"
	(
		flock 9
		"${@:2}"
	) 9>"$1"
}

# quietly LOG COMMAND...: show COMMAND's output only if it fails.
quietly() {
	"${@:2}" >"$1" 2>&1 && return
	tail -n 60 "$1" >&2
	die "$2 failed; the whole log is $1"
}

# need_plain PATH REMEDY: refuse a path that make, Kbuild or QEMU would take apart.
# mk/paths.mk has the same list of characters.
need_plain() {
	local special=$'[][:space:]!"#$%&\'()*,:;<=>?[\\^`{|}]'

	[[ $1 =~ $special ]] || return 0
	die "the path \"$1\" has a space or a special character, which this cannot work with. $2."
}

# link_sources DIRECTORY FILE...: mirror FILEs, named from the current directory.
#
# Before 6.13, Kbuild writes its products beside the sources. Building in a
# directory of symbolic links keeps the tree clean and the kernels apart.
link_sources() {
	local file

	mkdir -p "$1"
	find "$1" -xtype l -delete
	for file in "${@:2}"; do
		# In a copy of a built checkout, the links still lead to the original.
		[ ! "$1/$file" -ef "$file" ] || continue
		mkdir -p "$(dirname "$1/$file")"
		ln -sf "$PWD/$file" "$1/$file"
	done
}

# Print a tar archive of the working tree, without its history and what was built.
pack_tree() {
	tar -C "$TOP" -c --no-wildcards --exclude=./.git --exclude=./build \
		--exclude="./${BUILD#"$TOP"/}" .
}
