# shellcheck shell=bash
# Bash completion for lcdmuxctl, lcdmux-stats, lcdmux-mqtt and lcdmuxd.

_lcdmux_offer() {
	mapfile -t COMPREPLY < <(compgen "$@" -- "${COMP_WORDS[COMP_CWORD]}")
}

_lcdmux_files() {
	compopt -o filenames 2>/dev/null
	_lcdmux_offer -f
}

# Offers the names in the lines that match, from the status or from the verb in $2.
# They come from any client, so only plain ones are taken, and none is ever expanded.
_lcdmux_names() {
	local name
	COMPREPLY=()
	while IFS= read -r name; do
		[[ $name != "${COMP_WORDS[COMP_CWORD]}"* ]] || COMPREPLY+=("$name")
	done < <(lcdmuxctl "${2:-status}" --json 2>/dev/null |
		sed -n "/$1/s/.*\"name\": \"\([[:alnum:]_.-]*\)\".*/\1/p")
}

_lcdmuxctl() {
	local verbs='show notify pipe clear set unset values alerts ack status watch screenshot web backlight contrast key'
	local options='--server --display --help --version' verb='' word

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ -n $verb || " $verbs " != *" $word "* ]] || verb=$word
	done
	case $verb in
	show | notify) options+=' --ttl --priority --persist --title --icon --big --bar --image --state --colour' ;;
	pipe) options+=' --ttl --priority --persist --title --state --colour' ;;
	clear) options+=' --all' ;;
	set) options+=' --ttl --persist' ;;
	alerts | values) options+=' --json' ;;
	ack) options+=' --all --owner' ;;
	status) options+=' --json --check' ;;
	web) options+=' --listen --hosts --token-file' ;;
	'') options+=" $verbs" ;;
	esac
	case ${COMP_WORDS[COMP_CWORD - 1]} in
	--priority) _lcdmux_offer -W 'hidden background info foreground alert input' ;;
	--state) _lcdmux_offer -W 'ok warning critical' ;;
	--colour | --color) _lcdmux_offer -W 'blue violet teal pink green amber red' ;;
	--icon) _lcdmux_offer -W "$(lcdmuxctl show --icon '' x 2>&1 | sed 's/.*there are://')" ;;
	--image | --token-file | screenshot) _lcdmux_files ;;
	--display | -d) _lcdmux_names '"module":' ;;
	clear)
		_lcdmux_names '"kind": "kept"'
		[[ ${COMP_WORDS[COMP_CWORD]} != -* ]] || _lcdmux_offer -W "$options"
		;;
	ack)
		_lcdmux_names '"acknowledged": false' alerts
		[[ ${COMP_WORDS[COMP_CWORD]} != -* ]] || _lcdmux_offer -W "$options"
		;;
	set | unset | values)
		_lcdmux_names '"stale":' values
		[[ ${COMP_WORDS[COMP_CWORD]} != -* ]] || _lcdmux_offer -W "$options"
		;;
	backlight) _lcdmux_offer -W 'on off auto' ;;
	key) _lcdmux_offer -W 'Up Down Left Right Enter Escape' ;;
	--server | -s | --ttl | --title | --big | --bar | --listen | --hosts | --owner) COMPREPLY=() ;;
	*) _lcdmux_offer -W "$options" ;;
	esac
}

_lcdmux_others() {
	local options='--config --check --help --version'

	if [[ ${COMP_WORDS[0]} == *lcdmuxd ]]; then
		options+=' --detect --print-config --test-pattern'
	elif [[ ${COMP_WORDS[0]} == *lcdmux-mqtt ]]; then
		options+=' --server --display'
	else
		options+=' --server --display --values --preview --module'
	fi
	case ${COMP_WORDS[COMP_CWORD - 1]} in
	--config | -c | --preview) _lcdmux_files ;;
	--display) _lcdmux_names '"module":' ;;
	*) _lcdmux_offer -W "$options" ;;
	esac
}

complete -F _lcdmuxctl lcdmuxctl
complete -F _lcdmux_others lcdmux-stats lcdmux-mqtt lcdmuxd
