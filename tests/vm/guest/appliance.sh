# shellcheck shell=bash
# A sealed image: its first boot is on a read-only root, with the manual's own logo and words.

shows_the_logo() {
	eventually test -d "${board:?}"
	eventually panel_shows /opt/vm/noise-32.pgm
}

draws_on_a_read_only_root() {
	systemctl is-system-running --wait >/dev/null || true
	if touch /var/lib/oledd/written 2>/dev/null; then die "the state can be written"; fi
	oledctl brightness 40%
	draw noise-32-turned
	has NRestarts 0
}

echo "wep012832a i2c" >wiring
guest_check "the manual's logo is shown at boot" shows_the_logo
guest_check "on a read-only root, a page is drawn over the splash" draws_on_a_read_only_root
guest_check "the message for a restart can be drawn" expect_last_words "Back soon"
