# shellcheck shell=bash
# The manual's steps after `meson install`. This build is against libgpiod 2, so every use of GPIO is tried again.
# shellcheck source=tests/vm/guest/events.sh
source /opt/vm/events.sh

starts_as_the_manual_says() {
	systemctl is-system-running --wait >/dev/null
	cp -r /opt/vm/source/usr/local /usr
	follow systemd-sysusers 2>/dev/null
	admit member
	as member oledctl text Hello
	grep -q 'libgpiod\.so\.3' "/proc/$(property MainPID)/maps"
}

# shellcheck disable=SC2034 # wire_up reads it
configuration=/usr/local/etc/oledd/oledd.conf

guest_check "after meson install, the manual's steps start the service" starts_as_the_manual_says
guest_check "libgpiod 2: SPI" shows_and_stops eo12832g spi noise-32
guest_check "libgpiod 2: 8080" shows_and_stops dep128064h 8080 noise-64
guest_check "libgpiod 2: a swipe" swipes gt911 0 10,5 60,10 110,15
guest_check "libgpiod 2: a button" presses_a_button
guest_check "libgpiod 2: an encoder" turns_a_knob
