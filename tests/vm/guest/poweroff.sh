# shellcheck shell=bash
# Leaves a lit panel for the machine's power-off, and the picture of the message that it should end on.

says_nothing_on_a_plain_stop() {
	wire_up eo12832g spi
	expect_last_words "Shutting down"
	systemctl restart oled-shutdown
	panel_shows /opt/vm/noise-32.pgm
}

guest_check "the shutdown unit says nothing when it is merely stopped" says_nothing_on_a_plain_stop
