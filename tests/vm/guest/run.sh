# shellcheck shell=bash
# oledctl run, between a static program and the real i2c-dev.

moves_a_service_with_one_drop_in() {
	wire_up weo012832g spi
	printf '#!/bin/sh\nexec /opt/vm/oled-program rows 32 u8g2 touch done await never\n' >/usr/local/bin/oled-stats
	chmod +x /usr/local/bin/oled-stats
	printf '%s\n' "[Service]" ExecStart=/usr/local/bin/oled-stats User=outsider RuntimeDirectory=stats \
		WorkingDirectory=/run/stats SystemCallFilter=@system-service >/etc/systemd/system/stats.service
	edit_unit stats oled-stats run
	systemctl daemon-reload
	systemctl start stats
	eventually journalctl --quiet --unit stats --grep "must allow seccomp"

	echo SystemCallFilter=seccomp >>/etc/systemd/system/stats.service.d/override.conf
	systemctl daemon-reload
	systemctl restart stats
	eventually test -e /run/stats/done
	cp /run/stats/drawn.pgm .
	eventually panel_shows drawn.pgm
	systemctl stop stats
	has Result success stats
	panel_shows drawn.pgm
}

# The panel is at the same address on that bus, so bytes that got through would be in its traffic, as breaches.
passes_other_addresses_to_the_real_bus() {
	wire_up wep012832a i2c
	expect "what the program read" $'ok\n5aa5\nok\na5\nNo such device or address' \
		"$(oledctl run -- /opt/vm/oled-program rows 32 adafruit address 0x38 write e05aa5 get e0 2 write e1 read 1 \
			address 0x39 write 00)"
	expect "the chip's registers" " 5a a5" "$(od -An -tx1 -j 224 -N 2 "${board:?}/ft6336u")"
	panel_shows drawn.pgm
	attempt oledctl run -- /opt/vm/oled-program reopen /dev/i2c-1 u8g2 2>errors
	grep -q "kept from the real display" errors
	expect "a read-only open's status" 1 "${outcome:?}"
}

guest_check "a service moves onto oledd with the manual's drop-in" moves_a_service_with_one_drop_in
guest_check "under run, other addresses reach the real bus and the display's does not" passes_other_addresses_to_the_real_bus
