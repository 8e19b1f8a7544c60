#!/bin/sh
# Address, load, temperature and disk use, from a shell loop. `oledctl screen system` shows the same with no script;
# start from this one when your figures come from commands of your own.
figures() {
	address=$(hostname -I | cut -d ' ' -f 1)
	millidegrees=$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null)
	degrees=${millidegrees:+$((millidegrees / 1000))°C}
	# One write, so one frame.
	printf '%s\n' "address=${address:---}" "load=$(cut -d ' ' -f 1 /proc/loadavg)" "heat=${degrees:---}" \
		"used=$(df --output=pcent / | tr -cd 0-9)"
}

# With a time to live, a loop that hangs leaves no stale figures behind.
while figures; do sleep 1; done | oledctl screen --name stats --ttl 10s /dev/fd/3 3<<'END' &
[text]
label = IP
text = {address}
[row]
widgets = load, heat
[text load]
icon = cpu
text = {load}
[text heat]
icon = temperature
text = {heat}
[bar]
label = Disk
value = {used}
END
trap 'kill $! 2>/dev/null' INT TERM; wait $!
