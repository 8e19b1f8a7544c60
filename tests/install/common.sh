# shellcheck shell=bash
# Sourced by the scripts that run inside a fresh root.
set -euo pipefail
# shellcheck source=tools/checks.sh
source /given/checks.sh
TALLY=/dev/null
cd /tmp

useradd --create-home someone

# Speaks only when it fails.
quietly() {
	local output
	output=$("$@" 2>&1) || die "$output"
}

apt_install() {
	quietly env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "$@"
}

as_someone() {
	HOME=/home/someone setpriv --reuid someone --regid someone --init-groups "$@"
}

# with_daemon COMMAND...: runs it beside an unprivileged daemon with a simulated panel.
with_daemon() {
	export OLED_SOCKET=/home/someone/socket STATE_DIRECTORY=/home/someone
	printf '[panel]\nmodel = wep012864u\nbus = sim\n[screensaver]\nenabled = no\n' >sim.conf
	setpriv --reuid someone --regid someone --init-groups oledd --config sim.conf &
	local daemon=$!
	eventually as_someone oledctl clear
	attempt "$@"
	kill "$daemon"
	wait "$daemon"
	return "$outcome"
}

lit_pixels() {
	as_someone oledctl screenshot /home/someone/shot.pgm
	tail -c $((128 * 64)) /home/someone/shot.pgm | tr -d '\0' | wc -c
}

shows_something() {
	as_someone oledctl clear
	expect "lit pixels at first" 0 "$(lit_pixels)"
	# A warning here would be about a font that the installation failed to bring.
	expect "what oledctl said" "" "$(as_someone oledctl "$@" 2>&1)"
	(($(lit_pixels) > 50)) || die "oledctl $* left the panel dark"
}

draws_from_a_shell() {
	shows_something text Hello
	shows_something screen --once system
	as_someone oledctl clear
	printf 'P1 128 64 %0100d%s' 0 "$(printf '%08092d' 0 | tr 0 1)" >picture.pbm
	as_someone oledctl image picture.pbm
	expect "lit pixels" 100 "$(lit_pixels)"
}

# With draws_from_a_shell, these load each of oledctl's modules.
finds_its_modules() {
	shows_something qr Hello
	as_someone oledctl screenshot /home/someone/shot.png
	shows_something image /home/someone/shot.png
	attempt as_someone oledctl confirm --timeout 100ms Sure
	expect "the status of a question that timed out" 6 "$outcome"
	as_someone oledctl doctor --help >/dev/null
	shows_something run -- perl -e \
		'open BUS, "+<", "/dev/i2c-1"; ioctl BUS, 0x703, 0x3c or die; syswrite BUS, "\x40" . "\xff" x 128 or die'
}

draws_from_python() {
	as_someone python3 -B -c 'import oledd
with oledd.Surface("hello", width=8, height=4, flags=oledd.STAY) as page:
    assert page.show(b"\xff" * 4 * 32)'
	expect "lit pixels" 32 "$(lit_pixels)"
	as_someone oledctl clear
}

# build_program [FLAG...]
build_program() {
	local flags
	read -ra flags < <(pkg-config --cflags --libs oled)
	cc -o program /given/program.c "${flags[@]}" "$@"
}

draws_from_c() {
	as_someone ./program
	expect "lit pixels" $((32 * 16)) "$(lit_pixels)"
}

# The same program, with words in place of its rectangle.
build_ui_program() {
	local flags
	read -ra flags < <(pkg-config --cflags --libs oled-ui)
	sed 's/<oled.h>/<oled-ui.h>/; s/cairo_rectangle(.*/oled_ui_text(cr, 8, 8, 100, 9, "Hello", NULL);/' /given/program.c >words.c
	cc -o words words.c "${flags[@]}" "$@"
}

sets_text_from_c() {
	local lit
	as_someone ./words
	lit=$(lit_pixels)
	((lit > 30 && lit < 100))
}

# Any remark counts: systemd only warns about a setting that it cannot read.
units_verify() {
	expect "what systemd-analyze said" "" "$(systemd-analyze verify --man=no "$1"/oled* 2>&1)"
}
