# shellcheck shell=bash
# The first start, with shared.conf, before anything has been touched.

shows_the_splash() {
	eventually test -d "${board:?}"
	has_surface splash
	oledctl screenshot splash.pgm
	eventually panel_shows splash.pgm
	oledctl text --align centre testboard Starting
	panel_shows splash.pgm
}

boots_cleanly() {
	local state
	state=$(systemctl is-system-running --wait) || die "$state: $(systemctl --failed --no-legend)"
	expect "restarts" 0 "$(property NRestarts)"
}

starts_before_ordinary_services() {
	(($(property ActiveEnterTimestampMonotonic) <= $(property ActiveEnterTimestampMonotonic basic.target)))
}

has_its_input_devices() {
	eventually grep -q '"oledd touchscreen ' /proc/bus/input/devices
	eventually grep -q '"oledd keys ' /proc/bus/input/devices
}

runs_unprivileged() {
	local process
	process=/proc/$(property MainPID)
	expect "user" oledd "$(awk -F: -v id="$(awk '/^Uid/ { print $2 }' "$process/status")" '$3 == id { print $1 }' /etc/passwd)"
	grep -q '^CapEff:.0*$' "$process/status"
	grep -q '^Seccomp:.2$' "$process/status"
	expect "its network" "lo:" "$(awk 'NR > 2 { print $1 }' "$process/net/dev")"
	[[ $(readlink "$process/ns/net") != "$(readlink /proc/1/ns/net)" ]]
}

reports_its_status() {
	[[ $(property StatusText) == *wep012832a* ]]
	[[ $(journalctl --unit oledd) == *"listening on /run/oledd/socket"* ]]
}

is_hardened() {
	systemd-analyze security --threshold=15 oledd.service | tail -n 1
}

refuses_an_outsider() {
	local said
	if said=$(as outsider oledctl text Hello 2>&1); then die "the outsider drew"; fi
	[[ $said == *group*oled* || $said == *oled*group* ]] || die "the refusal does not name the group: $said"
}

grants_a_member_only_the_socket() {
	local path
	as member test -w /run/oledd/socket
	for path in /dev/spidev0.0 /dev/i2c-1 /dev/gpiochip0 /dev/uinput /run/oledd /var/lib/oledd; do
		setpriv --reuid oledd --regid oled --init-groups test -w "$path" || die "the daemon cannot write to $path"
		if as member test -w "$path"; then die "a member can write to $path"; fi
	done
}

echo "wep012832a i2c" >wiring
guest_check "the splash is shown at boot" shows_the_splash
guest_check "the machine boots with no failed unit" boots_cleanly
guest_check "the daemon starts before ordinary services" starts_before_ordinary_services
guest_check "the daemon makes its input devices at boot" has_its_input_devices
guest_check "the daemon runs unprivileged, with no network" runs_unprivileged
guest_check "the daemon reports its status, and logs to the journal" reports_its_status
guest_check "systemd-analyze security scores 1.5 or lower" is_hardened
guest_check "a user outside the group is refused, and told the group" refuses_an_outsider
guest_check "the group grants the socket and no device" grants_a_member_only_the_socket
