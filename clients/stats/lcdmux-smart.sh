#!/bin/sh
# Writes smartctl's report on each disk into a folder, for lcdmux-stats. lcdmux-smart(8) describes
# the files there. In the state folder, ID.new and ID.old are weekly reports of the disk with the
# serial number ID, and ID.last is the first report with its present health. ID.PLACE.at says where
# the disk is plugged in, and ID.name holds the device's name if the disk is expected to stay.
set -u
umask 022
export LC_ALL=C PATH="${PATH:-/usr/bin:/bin}:/usr/local/sbin:/usr/sbin:/sbin"

root=${LCDMUX_ROOT:-}
reports=$root/run/lcdmux-smart
state=$root/var/lib/lcdmux-smart
fresh=$reports/.fresh.$$
# smartctl is told to give this status for a sleeping disk. No other outcome has it.
asleep=3
idle_seconds=21600

text_of() { cat "$1" 2>/dev/null; }
plain() { tr -cd 'A-Za-z0-9_-' | cut -c 1-64; }
has_verdict() { grep -qs '"passed"' "$1"; }
serial_in() { text_of "$1" | sed -n 's/.*"serial_number": *"\([^"]*\)".*/\1/p' | plain; }

# put FILE replaces the file with standard input, in one step.
put() { cat >"$1.$$" && mv -f "$1.$$" "$1"; }

# Sets $usb, $options, and $id, which stays empty if the kernel does not know the serial number.
# smartctl is given the disk's type, because its own guess can wake a disk.
identify() {
	usb='' options='-d scsi'
	id=$(text_of "$sys/device/vpd_pg80" | tail -c +5 | plain)
	case $(text_of "$sys/device/vendor") in
	'ATA' | 'ATA '*) options='-d sat -l scttempsts -l devstat,5' ;;
	esac
	case $name in
	nvme*) options='-d nvme' id=$(text_of "$sys/serial" | plain) ;;
	esac
	# smartctl knows a USB bridge by its numbers. Many bridges give a serial number of their own.
	case $(readlink -f "$sys") in
	*/usb[0-9]*/*) usb=yes options='' id='' ;;
	esac
}

# A query restarts a hard disk's timer for spinning down, and some USB bridges wake their disk for
# any query. So a hard disk that has not been used is asked rarely, and on USB not at all.
is_left_alone() {
	case $name,$(text_of "$sys/device/power/runtime_status") in
	sd*,suspended) return 0 ;;
	esac
	[ "$(text_of "$sys/queue/rotational"),$use" = "1,$last_use" ] || return 1
	if [ -n "$usb" ]; then
		[ ! -e "$report" ] || has_verdict "$report"
	else
		has_verdict "$report" && [ $((now - last_time)) -lt $idle_seconds ]
	fi
}

# smartctl takes a disk that fails every command for a sleeping one, but the kernel knows better.
is_dead() {
	case $(text_of "$sys/device/state") in
	*offline) return 0 ;;
	esac
	[ "$(text_of "$sys/size")" = 0 ]
}

# Prints the parts of a report that alerts come from. They rarely change, unlike hours and degrees.
health_in() {
	text_of "$1" | tr -d ' \n' | grep -oE -e '"id":(5|187|197|198),[^}]*}[^}]*}' \
		-e '"(passed|when_failed|critical_warning|media_errors|current_percent)":[^,}]*' \
		-e '"(total_uncorrected_errors|scsi_grown_defect_list|[a-z_]*percentage_used[a-z_]*)":[0-9]+' \
		-e '"scsi_pending_defects":[^,}]*'
}

# Prints a number for the disk's kind and port. A SCSI host's number can change with each boot.
place() {
	{
		readlink -f "$sys/device" | sed 's|/host[0-9].*/[0-9]*:|/|'
		cat "$sys/device/wwid" "$sys/device/model" "$sys/size" 2>/dev/null
	} | cksum | cut -d ' ' -f 1
}

# Gets a sleeping disk's report from before the reboot, without its temperatures. The disk cannot
# say its serial number, so if the kernel lacks that, the disk is known by its place.
recall() {
	for file in "$state"/*."$(place).at"; do
		[ -n "$id" ] || [ ! -e "$file" ] || { id=${file##*/} id=${id%%.*}; }
	done
	[ -e "$state/$id.last" ] && sed 's/"temperature/"earlier_temperature/g' "$state/$id.last" >"$fresh"
}

# The stats compare a report with one that is one to two weeks older. A file is written only when
# it has to change, since the system's disk may be an SD card.
remember() {
	if has_verdict "$fresh"; then
		[ "$(health_in "$fresh")" = "$(health_in "$state/$id.last")" ] ||
			put "$state/$id.last" <"$fresh"
		at=$(place).at
		[ -e "$state/$id.$at" ] ||
			{ rm -f "$state/$id".*.at "$state"/*."$at" && : >"$state/$id.$at"; }
		[ -z "$(find "$state/$id.new" -mtime +6 2>/dev/null)" ] ||
			mv -f "$state/$id.new" "$state/$id.old"
		[ -e "$state/$id.new" ] || put "$state/$id.new" <"$fresh"
		[ -e "$state/$id.old" ] || put "$state/$id.old" <"$fresh"
	fi
	[ ! -e "$state/$id.old" ] || put "$reports/$name.before" <"$state/$id.old"
}

ask() {
	# shellcheck disable=SC2086
	timeout -k 5 60 smartctl -j -a -n standby,$asleep $options "/dev/$name" >"$fresh" </dev/null
	if [ $? = $asleep ]; then
		[ ! -e "$report" ] || return 0
		recall
	fi
	echo "$which $use $now" >"$reports/.$name"
	keep
}

keep() {
	[ -n "$id" ] || id=$(serial_in "$fresh")
	# A stick, or a bridge that passes no SMART commands, is not worth a word.
	[ -z "$usb" ] || [ -e "$report" ] || has_verdict "$fresh" || return 0
	[ -z "$id" ] || remember
	mv -f "$fresh" "$report"
}

check_disk() {
	sys=$1 name=${1##*/}
	report=$reports/$name.json
	identify
	which=${id:-number$(text_of "$sys/diskseq")}
	use=$(text_of "$sys/stat" | { read -r reads _ _ _ writes _; echo "$reads+$writes"; })
	last_which='' last_use='' last_time=0
	[ ! -e "$reports/.$name" ] || read -r last_which last_use last_time <"$reports/.$name"
	# Another disk may have got this name.
	if [ "$which" != "$last_which" ]; then
		rm -f "$report" "$reports/$name.before"
		echo "$which none 0" >"$reports/.$name"
	fi

	if is_dead; then
		: >"$fresh"
		if [ -e "$report" ] || [ -e "$state/$id.name" ]; then keep; fi
	elif ! is_left_alone; then
		ask
	elif [ ! -e "$report" ] && recall; then
		keep
	fi
	[ -n "$id" ] || id=$(serial_in "$reports/$name.before")
	present="$present$name $id "
	[ -n "$usb" ] || [ ! -e "$state/$id.new" ] || [ "$(text_of "$state/$id.name")" = "$name" ] ||
		echo "$name" | put "$state/$id.name"
}

is_present() {
	case $present in
	*" $1 "*) return 0 ;;
	esac
	return 1
}

# A vanished disk is announced before its report goes, so that the stats never miss it.
note_absences() {
	for file in "$state"/*.name; do
		id=${file##*/} id=${id%.name}
		[ -e "$file" ] || continue
		gone=$reports/$(text_of "$file").$id.gone
		if is_present "$id"; then
			rm -f "$reports"/*."$id.gone"
		elif [ ! -e "$gone" ]; then
			text_of "$state/$id.new" | put "$gone"
		fi
	done
	for file in "$reports"/*.json; do
		name=${file##*/} name=${name%.json}
		is_present "$name" || rm -f "$file" "$reports/$name.before" "$reports/.$name"
	done
	for file in "$state"/*.new; do
		id=${file##*/} id=${id%.new}
		is_present "$id" || [ -e "$state/$id.name" ] ||
			[ -z "$(find "$file" -mtime +90 2>/dev/null)" ] || rm -f "$state/$id".*
	done
}

collect() {
	mkdir -p "$reports" "$state" && : >"$fresh" || exit 1
	trap 'rm -f "$fresh"' EXIT
	now=$(cut -d . -f 1 "$root/proc/uptime")
	present=' '
	for disk in "$root"/sys/block/sd* "$root"/sys/class/nvme/nvme*; do
		[ ! -e "$disk" ] || check_disk "$disk"
	done
	note_absences
	echo "$now" | put "$reports/checked"
}

forget() {
	for file in "$reports"/*.gone; do
		[ -e "$file" ] || continue
		name=${file##*/} id=${file%.gone} id=${id##*.}
		rm -f "$state/$id".* "$file" || exit 1
		echo "Forgot ${name%%.*}, with the serial number $id."
	done
}

case $* in
'' | --forget) ;;
--help)
	echo "Usage: lcdmux-smart [--forget]"
	echo "Writes the disks' SMART reports for lcdmux-stats. --forget also forgets the vanished disks."
	exit 0
	;;
*)
	echo "lcdmux-smart: the only options are --forget and --help" >&2
	exit 2
	;;
esac
if command -v smartctl >/dev/null; then
	collect
else
	echo "lcdmux-smart: there is no smartctl, so no disk is checked; install smartmontools" >&2
fi
[ $# = 0 ] || forget
