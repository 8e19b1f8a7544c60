# shellcheck shell=bash
# What all the checks in the guest share. tests/vm/module/board.c describes the board.
set -euo pipefail
# shellcheck source=tools/checks.sh
source /opt/vm/checks.sh
# shellcheck source=tests/vm/guest/owner.sh
source /opt/vm/owner.sh
TALLY=/dev/null
board=/sys/kernel/debug/testboard
configuration=/etc/oledd/oledd.conf
export PATH=/usr/local/bin:/usr/sbin:/usr/bin
mkdir -p /run/tests
cd /run/tests

as() {
	setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"
}

property() {
	systemctl show --value --property "$1" "${2:-oledd}"
}

# has PROPERTY VALUE [UNIT]
has() {
	expect "$1" "$2" "$(property "$1" "${@:3}")"
}

# Quietly, since systemctl may warn that the socket is still there when it has only not stopped yet.
stop_daemon() {
	systemctl --quiet stop oledd
}

drive() {
	echo "$1 $2" >"$board/input"
}

# panel_is STATE [OUTAGE]: by the traffic since wire_up, which must break no rule. Leaves the last picture in glass.pgm.
panel_is() {
	local module wire state
	read -r module wire <wiring
	state=$(/opt/vm/replay "$module" "$wire" glass.pgm "${@:2}" <"$board/traffic") || die "the traffic breaks the datasheet"
	expect "the panel" "$1" "$state"
}

# panel_shows PICTURE [OUTAGE]
panel_shows() {
	panel_is lit "${@:2}"
	cmp glass.pgm "$1"
}

# For pictures that only the daemon can predict, such as text.
panel_shows_what_the_daemon_composed() {
	oledctl screenshot composed.pgm
	(($(tail -n +4 composed.pgm | tr -d '\0' | wc -c) > 30)) || die "the picture is blank"
	panel_shows composed.pgm
}

daemon_says() {
	[[ $(oledctl status --json) =~ \"state\":\ ?\"$1\" ]]
}

# has_surface NAME [OPTION...]
has_surface() {
	[[ $(oledctl list "${@:2}") == *"$1"* ]]
}

# panel_section MODULE WIRE: with every pin that the module has.
panel_section() {
	printf '[screensaver]\nenabled = no\n[panel]\nmodel = %s\nbus = %s\nreset = RESET\nvdd = VDD\n' "$1" "$2"
	[[ $1 == wep* ]] || echo "vcc = VCC"
	case $2 in
	i2c) echo "device = /dev/i2c-1" ;;
	spi) printf 'device = /dev/spidev0.0\ndc = DC\n' ;;
	spi3) echo "device = /dev/spidev0.0" ;;
	*) printf 'data = D0, D1, D2, D3, D4, D5, D6, D7\ndc = DC\nstrobe = STROBE\ncs = CS\nrd = RD\n' ;;
	esac
}

# wire_up MODULE WIRE [LINE...]: a new panel, and the service started afresh on it. The lines end the configuration.
wire_up() {
	stop_daemon
	rm -rf /run/oledd/*
	echo >"$board/traffic"
	echo "$1 $2" >wiring
	{
		panel_section "$1" "$2"
		printf '%s\n' "${@:3}"
	} >"$configuration"
	systemctl start oledd
	eventually daemon_says on
}

# draw PICTURE: as an ordinary member of the group. The command returns only once the picture is on the glass.
draw() {
	as member oledctl image "/opt/vm/$1.pgm"
	panel_shows "/opt/vm/$1.pgm"
}

# expect_last_words TEXT: leaves its picture in message.pgm, and another picture on the panel.
expect_last_words() {
	oledctl text --align centre "$1"
	panel_shows_what_the_daemon_composed
	cp glass.pgm message.pgm
	oledctl clear
	draw noise-32
}

# screen_is_on_the_glass NAME: holds the screen's unit still, so that the glass and a screenshot can be compared.
screen_is_on_the_glass() {
	eventually has_surface "$1"
	has NRestarts 0 "oled-screen@$1"
	systemctl kill --signal=STOP "oled-screen@$1"
	attempt eventually panel_shows_what_the_daemon_composed
	systemctl kill --signal=CONT "oled-screen@$1"
	return "$outcome"
}

# with_setting SETTING COMMAND...: runs it with one more line in the service's unit.
with_setting() {
	local folder=/run/systemd/system/oledd.service.d
	mkdir -p "$folder"
	printf '[Service]\n%b\n' "$1" >"$folder/test.conf"
	systemctl daemon-reload
	attempt "${@:2}"
	rm -r "$folder"
	systemctl daemon-reload
	return "$outcome"
}

# shows_and_stops MODULE WIRE PICTURE
shows_and_stops() {
	wire_up "$1" "$2"
	draw "$3"
	stop_daemon
	expect "the service's result" success "$(property Result)"
	panel_is unpowered
}
