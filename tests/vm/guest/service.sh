# shellcheck shell=bash
# The service's life under systemd.

lights_up() {
	wire_up eo12832g spi
	draw noise-32
}

has() {
	expect "$1" "$2" "$(property "$1")"
}

has_changed() {
	[[ $(property "$1") != "$2" ]]
}

starts_on_the_default_configuration() {
	systemctl stop oledd
	echo >"${board:?}/traffic"
	cp /opt/vm/default.conf /etc/oledd/oledd.conf
	systemctl start oledd
	as member oledctl status >/dev/null
	expect "bytes of traffic" 0 "$(wc -c <"$board/traffic")"
}

is_started_by_its_socket() {
	wire_up eo12832g spi
	systemctl stop oledd
	systemctl start oledd.socket
	has ActiveState inactive
	as member oledctl --wait 1min status >/dev/null
	has ActiveState active
	expect "the socket" "oled 660" "$(stat -c '%G %a' /run/oledd/socket)"
}

keeps_surfaces_over_a_restart() {
	lights_up
	systemctl restart oledd
	eventually panel_shows /opt/vm/noise-32.pgm
}

comes_back_from_a_crash() {
	lights_up
	eventually has_saved_surfaces
	systemctl kill --kill-whom=main --signal=KILL oledd
	eventually has NRestarts 1
	eventually daemon_says on
	eventually panel_shows /opt/vm/noise-32.pgm
}

has_saved_surfaces() {
	[[ -n $(find /run/oledd -type f -size +512c) ]]
}

# powers_down_after SIGNAL RESULT
powers_down_after() {
	lights_up
	systemctl kill --kill-whom=main --signal="$1" oledd
	eventually has ActiveState failed
	has Result "$2"
	panel_is unpowered
	systemctl reset-failed oledd
}

feeds_the_watchdog() {
	wire_up eo12832g spi
	eventually has_changed WatchdogTimestampMonotonic "$(property WatchdogTimestampMonotonic)"
	has NRestarts 0
}

reloads() {
	local daemon
	lights_up
	daemon=$(property MainPID)
	echo "rotate = 180" >>/etc/oledd/oledd.conf
	systemctl reload oledd
	eventually panel_shows /opt/vm/noise-32-turned.pgm
	echo "rotat = 0" >>/etc/oledd/oledd.conf
	if systemctl reload oledd 2>/dev/null; then die "a bad file was accepted"; fi
	has MainPID "$daemon"
	panel_shows /opt/vm/noise-32-turned.pgm
}

draws_with_read_only_state() {
	systemctl stop oledd
	mount --bind -o ro /var/lib /var/lib
	trap 'umount --lazy /var/lib' EXIT
	shows_and_stops eo12832g spi noise-32
}

runs_a_screen() {
	wire_up wep012864u spi
	systemctl enable --quiet --now oled-screen@system
	eventually has_surface system
	expect "restarts" 0 "$(property NRestarts oled-screen@system)"
	# Held still, so that the glass and the screenshot can be compared.
	systemctl kill --signal=STOP oled-screen@system
	attempt eventually panel_shows_what_the_daemon_composed
	systemctl kill --signal=CONT oled-screen@system
	((${outcome:?} == 0))

	systemctl stop oledd
	sleep 2
	has ActiveState inactive
	systemctl start oledd
	eventually has_surface system
	systemctl disable --quiet --now oled-screen@system
}

guest_check "the default configuration starts, and drives nothing" starts_on_the_default_configuration
guest_check "a client starts the daemon through its socket" is_started_by_its_socket
guest_check "a restart keeps the picture" keeps_surfaces_over_a_restart
guest_check "after kill -9 the daemon and the picture come back" comes_back_from_a_crash
guest_check "after kill -9 the unit powers down in order" with_setting Restart=no powers_down_after KILL signal
guest_check "a healthy daemon feeds the watchdog" feeds_the_watchdog
guest_check "the watchdog ends a frozen daemon, and the unit powers down" \
	with_setting 'Restart=no\nWatchdogSec=10s' powers_down_after STOP watchdog
guest_check "a reload applies a good file, and fails on a bad one" reloads
guest_check "a read-only state directory does not stop the display" draws_with_read_only_state
guest_check "oled-screen@system draws, and outlasts a stop of the daemon" runs_a_screen
