# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for moctl, which itself says what may come next.

_moctl() {
	local word=${COMP_WORDS[COMP_CWORD]} choice choices='' kinds=()

	for choice in $("$1" complete -- "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null); do
		case $choice in
		FILE) kinds+=(-f) && compopt -o filenames 2>/dev/null ;;
		GROUP) kinds+=(-g) ;;
		PROGRAM) kinds+=(-c) ;;
		DISPLAY) choices+=" $(compgen -G '/dev/lcd*'; compgen -G '/dev/matrix-orbital/*/*')" ;;
		TTY) choices+=" $(compgen -G '/dev/tty[A-Z]*'; compgen -G '/dev/serial/by-id/*')" ;;
		*) choices+=" $choice" ;;
		esac
	done
	mapfile -t COMPREPLY < <(compgen "${kinds[@]}" -W "$choices" -- "$word" | sort -u)
}

complete -F _moctl moctl
