# shellcheck shell=bash
# Touch and keys, from the board's pins to /dev/input.
# shellcheck source=tests/vm/guest/events.sh
source /opt/vm/events.sh

hides_only_the_touchscreen_from_desktops() {
	wire_up wep012832a i2c "[touch]" "device = /dev/i2c-1" "[button next]" "line = BUTTON" "key = KEY_ENTER"
	eventually event_device touchscreen
	eventually event_device keys
	udevadm settle
	udevadm info "$(event_device touchscreen)" >touch.txt
	udevadm info "$(event_device keys)" >keys.txt
	grep -q ID_INPUT_TOUCHSCREEN=1 touch.txt
	grep -q LIBINPUT_IGNORE_DEVICE=1 touch.txt
	grep -q ID_INPUT_KEY=1 keys.txt
	if grep LIBINPUT_IGNORE_DEVICE keys.txt; then die "the keys are hidden too"; fi
}

# On the glass the finger passes 10,5 then 60,10 then 110,15. Turned by 90, the picture's top is at the glass's right.
guest_check "GT911: a swipe arrives at rotation 0" swipes gt911 0 10,5 60,10 110,15
guest_check "GT911: a swipe arrives at rotation 90" swipes gt911 90 5,117 10,67 15,17
guest_check "GT911: a swipe arrives at rotation 180" swipes gt911 180 117,58 67,53 17,48
guest_check "GT911: a swipe arrives at rotation 270" swipes gt911 270 58,10 53,60 48,110
guest_check "FT6336U: a swipe arrives at rotation 0" swipes ft6336u 0 10,5 60,10 110,15
guest_check "FT6336U: a swipe arrives at rotation 90" swipes ft6336u 90 5,117 10,67 15,17
guest_check "FT6336U: a swipe arrives at rotation 180" swipes ft6336u 180 117,26 67,21 17,16
guest_check "FT6336U: a swipe arrives at rotation 270" swipes ft6336u 270 26,10 21,60 16,110
guest_check "a button's press and release arrive" presses_a_button
guest_check "an encoder's detents arrive, both ways" turns_a_knob
guest_check "udev hides the touchscreen from desktops, and not the keys" hides_only_the_touchscreen_from_desktops
