#!/bin/sh
# A settings menu for touch, an encoder or buttons. It returns when the person at the panel cancels or walks away.

ask() {
	title=$1
	shift
	oledctl menu --timeout 30s --title "$title" -- "$@"
}

while :; do
	choice=$(ask Settings Network Brightness Restart Leave)
	status=$?
	case $status:$choice in
	0:Network) ask "$(hostname)" "$(hostname -I | cut -d ' ' -f 1)" Back >/dev/null ;;
	0:Brightness) level=$(ask Brightness 100% 60% 30% 10%) && oledctl brightness "$level" ;;
	0:Restart) oledctl confirm --timeout 30s 'Restart?' && exec systemctl reboot ;;
	0:* | 5:*) echo 'Left the settings'; exit 0 ;;
	6:*) echo 'Nobody answered'; exit 0 ;;
	*) exit "$status" ;;
	esac
done
