# shellcheck shell=bash
# Noise, through each bus of the real kernel and back out of the simulator.

returns_with_the_bus() {
	wire_up weo012832g i2c
	echo Y >"${board:?}/unplugged"
	attempt as member oledctl image /opt/vm/noise-32.pgm 2>/dev/null
	echo N >"$board/unplugged"
	expect "oledctl's status" 4 "${outcome:?}"
	eventually last_power_up_shows /opt/vm/noise-32.pgm
}

# While the panel was away it missed the commands that put it to sleep, so breaches do not count here.
last_power_up_shows() {
	[[ $(/opt/vm/replay weo012832g i2c glass.pgm <"$board/traffic" || true) == lit ]] && cmp glass.pgm "$1"
}

starts_again_after_a_suspend() {
	local outage
	wire_up weo012832g i2c "refresh = never"
	draw noise-32
	outage=$(wc -c <"$board/traffic")
	if (panel_shows /opt/vm/noise-32.pgm "$outage") &>/dev/null; then die "the outage did the panel no harm"; fi
	# The whole of a suspend, clocks included, except that the kernel waits 5 s where it would stop the processor.
	echo core >/sys/power/pm_test
	echo mem >/sys/power/state
	eventually journalctl --quiet --unit oledd --grep "after a suspend"
	eventually panel_shows /opt/vm/noise-32.pgm "$outage"
}

guest_check "SPI: the picture arrives, and a stop powers down in order" shows_and_stops eo12832g spi noise-32
guest_check "SPI in grey, past spidev's buffer: likewise" shows_and_stops wep012864u spi grey-64
guest_check "3-wire SPI: likewise" shows_and_stops weo012832g spi3 noise-32
guest_check "I2C: likewise" shows_and_stops wep012832a i2c noise-32
guest_check "8080: likewise" shows_and_stops dep128064h 8080 noise-64
guest_check "6800: likewise" shows_and_stops wep012832a 6800 noise-32
guest_check "a picture drawn while I2C fails appears when it returns" returns_with_the_bus
guest_check "after a suspend, the panel is set up and painted again" starts_again_after_a_suspend
