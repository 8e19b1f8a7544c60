#!/bin/sh
# What MPD is playing, and a pop-up while the volume changes. It needs mpc 0.34 or later; for another player,
# print the same KEY=VALUE lines some other way.
follow_player() {
	while :; do
		track=$(mpc current --format 'title=[%title%|%name%|%file%]\nartist=[%artist%]\nalbum=[%album%]')
		[ -n "$track" ] || track=$(printf '%s\n' 'title=Stopped' artist= album=)
		# The title is sent once, and scrolls by itself while the times change.
		if [ "$track" != "$sent" ]; then printf '%s\n' "$track"; sent=$track; fi
		printf '%s\n' "$(mpc status 'state=%state%\nelapsed=%currenttime%\nduration=%totaltime%')"
		sleep 1
	done
}

# One name, so each change updates the pop-up in place.
follow_volume() {
	while :; do
		mpc idle mixer >/dev/null || { sleep 5; continue; }
		oledctl progress --layer notification --name volume --ttl 2s "$(mpc status %volume% | tr -cd 0-9)" Volume
	done
}

sent=''
follow_volume &
volume=$!
follow_player | oledctl screen now-playing &
trap 'kill $volume $! 2>/dev/null' EXIT
trap exit INT TERM
wait $!
