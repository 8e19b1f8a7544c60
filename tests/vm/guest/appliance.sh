# shellcheck shell=bash
# A sealed image: its first boot is on a read-only root, with the manual's own logo and words.

shows_the_logo() {
	eventually test -d "${board:?}"
	has Result success oled-splash
	eventually panel_shows /opt/vm/noise-32.pgm
}

draws_on_a_read_only_root() {
	systemctl is-system-running --wait >/dev/null || true
	if touch /var/lib/oledd/written 2>/dev/null; then die "the state can be written"; fi
	oledctl brightness 40%
	draw noise-32-turned
	has NRestarts 0
}

runs_a_screen() {
	systemctl start oled-screen@system
	trap 'systemctl stop oled-screen@system' EXIT
	screen_is_on_the_glass system
}

needs_its_state_directory() {
	stop_daemon
	mount -t tmpfs -o ro empty /var/lib
	attempt systemctl start oledd 2>/dev/null
	umount /var/lib
	((${outcome:?} != 0)) || die "it starts without one, so the manual can drop its warning"
	eventually daemon_says on
}

splash_is_gone() {
	[[ $(oledctl list) != *splash* ]]
}

splash_expires() {
	has_surface splash
	# Asleep for most of its minute, since polling is costly under emulation.
	sleep 30
	eventually splash_is_gone
}

echo "wep012832a i2c" >wiring
guest_check "the manual's logo is shown at boot" shows_the_logo
guest_check "on a read-only root, a page is drawn over the splash" draws_on_a_read_only_root
guest_check "a status screen runs there too" runs_a_screen
guest_check "the splash goes by itself" splash_expires
guest_check "systemd insists on the state directory, as the manual warns" needs_its_state_directory
guest_check "the message for a restart can be drawn" expect_last_words "Back soon"
