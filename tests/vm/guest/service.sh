# shellcheck shell=bash
# The service's life under systemd.

lights_up() {
	wire_up eo12832g spi
	draw noise-32
}

has_changed() {
	[[ $(property "$1") != "$2" ]]
}

is_started_by_its_socket() {
	wire_up eo12832g spi
	stop_daemon
	eventually has ActiveState inactive oledd.socket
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
	systemctl kill --kill-whom=main --signal="$1" oledd
	eventually has ActiveState failed
	has Result "$2"
	panel_is unpowered
	systemctl reset-failed oledd
}

powers_down_after_a_crash() {
	lights_up
	powers_down_after KILL signal
}

feeds_the_watchdog_until_frozen() {
	lights_up
	eventually has_changed WatchdogTimestampMonotonic "$(property WatchdogTimestampMonotonic)"
	has ActiveState active
	powers_down_after STOP watchdog
}

# The inodes of the daemon's ends, which would change if a client had to reconnect.
connections() {
	awk '$6 == "03" && $8 == "/run/oledd/socket" { print $7; found = 1 } END { exit !found }' /proc/net/unix
}

has_connections() {
	expect "connections" "$1" "$(connections)"
}

reloads() {
	local daemon before
	lights_up
	daemon=$(property MainPID)
	oledctl events >/dev/null &
	# shellcheck disable=SC2064 # the process is the one started now
	trap "kill $!" EXIT
	eventually connections
	before=$(connections)
	echo "rotate = 180" >>/etc/oledd/oledd.conf
	systemctl reload oledd
	eventually panel_shows /opt/vm/noise-32-turned.pgm
	echo "rotat = 0" >>/etc/oledd/oledd.conf
	if systemctl reload oledd 2>/dev/null; then die "a bad file was accepted"; fi
	has MainPID "$daemon"
	eventually has_connections "$before"
	panel_shows /opt/vm/noise-32-turned.pgm
}

# systemd gives up after five starts in ten seconds, unless it is told not to.
tries_without_end() {
	lights_up
	stop_daemon
	echo "rotat = 0" >>/etc/oledd/oledd.conf
	if systemctl start oledd 2>/dev/null; then die "a bad file was accepted"; fi
	eventually has_restarted 6
	sed -i /^rotat/d /etc/oledd/oledd.conf
	eventually panel_shows /opt/vm/noise-32.pgm
}

has_restarted() {
	(($(property NRestarts) >= $1))
}

runs_a_screen() {
	wire_up wep012864u spi
	systemctl start oled-screen@system
	trap 'systemctl stop oled-screen@system' EXIT
	screen_is_on_the_glass system

	stop_daemon
	# Long enough for the screen to have tried to reconnect.
	sleep 3
	has ActiveState inactive
	has ActiveState inactive oledd.socket
	systemctl start oledd
	eventually has_surface system
	has NRestarts 0 oled-screen@system
}

runs_several_screens() {
	wire_up wep012864u spi
	follow "SCREENS=system storage" >/dev/null 2>&1
	trap 'systemctl disable --quiet --now oled-screens; rm /etc/oledd/screens.env' EXIT
	eventually has_surface system
	eventually has_surface storage
	eventually has_surface clock
	has NRestarts 0 oled-screens
}

# The user's own screen, whose command tells what it may do.
confines_a_screen() {
	wire_up wep012864u spi "[panel front]" "bus = sim"
	install -d -m 777 /var/open /etc/oledd/screens
	printf '%s\n' "[source probe]" "command = touch /var/open/written || logger -t probe \$(id -Gn)" \
		"[text]" "text = {probe}" >/etc/oledd/screens/mine.screen
	edit_unit oled-screen@mine OLED_PANEL
	echo SupplementaryGroups=i2c >>/etc/systemd/system/oled-screen@mine.service.d/override.conf
	systemctl start oled-screen@mine
	trap 'systemctl stop oled-screen@mine' EXIT
	eventually has_surface mine --panel front
	eventually journalctl --quiet --identifier probe --grep '(?=.* oled\b).* i2c\b'
	[[ ! -e /var/open/written ]]
}

guest_check "a client starts the daemon through its socket" is_started_by_its_socket
guest_check "a restart keeps the picture" keeps_surfaces_over_a_restart
guest_check "after kill -9 the daemon and the picture come back" comes_back_from_a_crash
guest_check "after kill -9 the unit powers down in order" with_setting Restart=no powers_down_after_a_crash
guest_check "the watchdog waits for 30 s" has WatchdogUSec 30s
guest_check "the watchdog ends a frozen daemon, and the unit powers down" \
	with_setting 'Restart=no\nWatchdogSec=6s' feeds_the_watchdog_until_frozen
guest_check "a reload applies a good file, keeps clients, and fails on a bad one" reloads
guest_check "the unit starts again without end, until a bad file is mended" tries_without_end
guest_check "oled-screen@system draws, and outlasts a stop of the daemon" runs_a_screen
guest_check "oled-screens shows the screens that it is given" runs_several_screens
guest_check "a screen of the user's own goes to its panel, and cannot write files" confines_a_screen
