# shellcheck shell=bash
# The packages on a running machine, from nothing to a status screen, then upgraded and purged.

starts_when_installed() {
	systemctl is-system-running --wait >/dev/null
	install_packages
	has ActiveState active
	admit member
	as member oledctl text Hello
	as member oledctl clear
	expect "bytes of traffic" 0 "$(wc -c <"${board:?}/traffic")"
}

doctor_configures_the_panel() {
	oledctl doctor --write-config >doctor.txt 2>&1 || die "$(<doctor.txt)"
	[[ $(oledd --check) == *"i2c on /dev/i2c-1 at 0x3c" ]]
	eventually panel_is lit
}

shows_the_stats_screen() {
	follow "enable --now oled-screen@system" 2>/dev/null
	screen_is_on_the_glass system
}

upgrade_keeps_everything() {
	local daemon screen settings
	printf '[screensaver]\nenabled = no\n' >>/etc/oledd/oledd.conf
	systemctl reload oledd
	oledctl brightness 40%
	as member oledctl image --layer overlay /opt/vm/noise-64.pgm
	daemon=$(property MainPID) screen=$(property MainPID oled-screen@system) settings=$(</etc/oledd/oledd.conf)
	install_packages
	has ActiveState active
	[[ $(property MainPID) != "$daemon" ]] || die "the old daemon still runs"
	expect "the configuration" "$settings" "$(</etc/oledd/oledd.conf)"
	expect "the brightness" 40% "$(oledctl brightness)"
	eventually panel_shows /opt/vm/noise-64.pgm
	eventually has_surface system
	has MainPID "$screen" oled-screen@system
}

purge_stops_everything() {
	run_dpkg --purge oledd liboled0
	panel_is dark
	expect "processes" "" "$(grep -hsxE 'oledd|oledctl' /proc/[0-9]*/comm)"
	expect "units" "" "$(find /etc/systemd -name 'oled*')"
}

echo "ssd1306-128x64 i2c" >wiring
guest_check "the package starts the daemon, which drives nothing" starts_when_installed
guest_check "oledctl doctor finds the panel on i2c-dev, and configures it" doctor_configures_the_panel
guest_check "the stats screen comes up" shows_the_stats_screen
guest_check "an upgrade restarts the daemon, and keeps configuration, state and pictures" upgrade_keeps_everything
guest_check "a purge darkens the panel and leaves nothing running" purge_stops_everything
