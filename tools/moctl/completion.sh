# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for moctl. Commands and options come from its --help.

_moctl_offer() {
	mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen "$@" -- "${COMP_WORDS[COMP_CWORD]}")
}

_moctl_files() {
	compopt -o filenames 2>/dev/null
	_moctl_offer -f
}

# _moctl_value WORD: offer what may follow an option or setting; fails if WORD is neither.
_moctl_value() {
	case $1 in
	-d | --device) _moctl_offer -W "$(compgen -G '/dev/lcd*'; compgen -G '/dev/matrix-orbital/*/*')" ;;
	-f | --file | --profile | --config) _moctl_files ;;
	--direction) _moctl_offer -W 'right left up up-narrow' ;;
	--baud) _moctl_offer -W '9600 19200 38400 57600 115200' ;;
	--size | size) _moctl_offer -W '8x2 16x2 20x2 20x4 40x2 40x4' ;;
	--align) _moctl_offer -W 'left center right' ;;
	--group) _moctl_offer -g ;;
	--model | model) _moctl_offer -W "$("${COMP_WORDS[0]}" models | awk 'NR > 1 { print $1 }')" ;;
	--at | --bank | --cells | --count | --for | --interval | --keys | --width) ;;
	brightness | contrast | backlight_timeout | refresh_interval) ;;
	backlight | brightness_reversed | wrap | scroll | remember | gpo[1-8]) _moctl_offer -W 'on off' ;;
	encoding) _moctl_offer -W 'utf-8 latin-1 windows-1252 raw' ;;
	--rom | rom) _moctl_offer -W 'unknown a00 a02 st7066-0b' ;;
	*) return 1 ;;
	esac
	return 0
}

# _moctl_argument COMMAND PREVIOUS-WORD
_moctl_argument() {
	local settings='backlight backlight_timeout brightness brightness_reversed contrast
		data_lock encoding gpo1 gpo2 gpo3 model refresh_interval remember rom scroll size wrap'

	case $1:$2 in
	get:get) _moctl_offer -W "$settings firmware_version" ;;
	set:data_lock | lock:*) _moctl_offer -W 'none address settings commands display' ;;
	set:*) _moctl_offer -W "$settings" ;;
	save:save) _moctl_offer -W 'brightness contrast' ;;
	startup:startup) _moctl_offer -W 'screen gpo' ;;
	gpo:[1-8] | startup:[1-8]) _moctl_offer -W 'on off' ;;
	glyph:glyph) _moctl_offer -W 'load release 0 1 2 3 4 5 6 7' ;;
	glyph:[0-7] | glyph:--check | apply:* | bridge:*) _moctl_files ;;
	preview:-- | run:--) _moctl_offer -c ;;
	attach:* | probe:*) _moctl_offer -W "$(compgen -G '/dev/tty[A-Z]*'; compgen -G '/dev/serial/by-id/*')" ;;
	esac
}

_moctl() {
	local previous=${COMP_WORDS[COMP_CWORD - 1]} command='' i

	COMPREPLY=()
	for ((i = 1; i < COMP_CWORD; i++)); do
		case ${COMP_WORDS[i]} in
		-d | --device) ((i++)) ;;
		-*) ;;
		*) command=${COMP_WORDS[i]} && break ;;
		esac
	done

	if [[ $previous == -* || $command == set ]] && _moctl_value "$previous"; then
		return
	elif [[ ${COMP_WORDS[COMP_CWORD]} == -* ]]; then
		_moctl_offer -W "$({ echo --device --help; "$1" ${command:+"$command"} --help; } \
			2>/dev/null | grep -oE -- '--[a-z]+' | sort -u)"
	elif [ -z "$command" ]; then
		_moctl_offer -W "$("$1" --help | awk '/^  [a-z]/ { print $1 }')"
	else
		_moctl_argument "$command" "$previous"
	fi
}

complete -F _moctl moctl
