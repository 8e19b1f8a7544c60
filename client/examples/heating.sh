#!/bin/sh
# heating.sh SENSOR: a heating controller for touch, buttons or a knob. The file SENSOR holds a temperature in °C.
# It prints what the person has chosen; a real one would switch a relay, run nmcli and reboot there.
sensor=${1:?usage: heating.sh SENSOR} target=21.0 warned=

measure() {
	while room=$(cat "$sensor") && echo "room=$room" >&3; do
		if [ "${room%.*}" -lt 60 ]; then
			warned=
		elif [ -z "$warned" ] && oledctl alert 'Too hot' "$room °C"; then
			warned=yes && echo acknowledged
		fi
		sleep 1
	done
}

pipes=$(mktemp -d) && mkfifo "$pipes/values" "$pipes/presses" || exit
exec 3<>"$pipes/values"
oledctl screen "$(dirname "$0")/heating.screen" target=$target <&3 >"$pipes/presses" &
screen=$!
measure &
trap 'kill $screen $! 2>/dev/null; wait; rm -r "$pipes"' EXIT
trap 'exit 1' INT TERM HUP

while read -r press; do
	case $press in
	set) new=$(oledctl number Target --min 10 --max 30 --step 0.5 --default "$target" --unit °C --timeout 1min) &&
		target=$new && echo "target=$target" | tee /dev/fd/3 ;;
	pump=*) echo "$press" ;;
	wifi) password=$(oledctl input Password --secret --timeout 1min) && echo "wifi=${#password} characters" ;;
	restart) oledctl confirm --timeout 1min 'Restart the heating?' && echo restart && exit ;;
	esac
done <"$pipes/presses"
