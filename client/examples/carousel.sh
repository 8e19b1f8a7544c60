#!/bin/sh
# A home server's pages, turned by the timer and by one button; holding the button asks to shut down.
# In oledd.conf, give that [button] key = KEY_DOWN, action = next-page and hold-key = KEY_ENTER.
# Usage: carousel.sh [MOUNT-POINT [SECONDS-BETWEEN-UPDATES]]
disk=${1:-/} every=${2:-5} workers=''

# Each page has a process of its own and a time to live, so one that hangs or dies takes only its own page away.
repeat() {
	while :; do "$1"; sleep "$every"; done &
	workers="$workers $!"
}
network() { oledctl text --name network --ttl 1min -- "$(hostname)" "$(hostname -I | cut -d ' ' -f 1)"; }
temperature() {
	millidegrees=$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null)
	oledctl text --name temperature --ttl 1min -- "CPU ${millidegrees:+$((millidegrees / 1000))}°C"
}
disk() {
	used=$(df --output=pcent "$disk" | tr -cd 0-9)
	oledctl progress --name disk --ttl 1min -- "$used" "Disk $disk"
	if [ "$used" -lt 95 ]; then oledctl clear alarm; else oledctl text --name alarm --layer overlay 'Disk full'; fi
}
repeat network; repeat temperature; repeat disk
trap 'kill $workers' EXIT
trap exit INT TERM

while :; do
	# Listening stops for the menu, or the hold that answers it would ask again.
	oledctl events | grep -qx 'key KEY_ENTER press' || { sleep 1; continue; }
	[ "$(oledctl menu --title 'Shut down?' --timeout 10s No Yes)" = Yes ] && systemctl poweroff
done
