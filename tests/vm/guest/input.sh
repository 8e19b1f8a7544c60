# shellcheck shell=bash
# Touch and keys, from the board's pins to /dev/input.
# shellcheck source=tests/vm/guest/events.sh
source /opt/vm/events.sh

hides_only_the_touchscreen_from_desktops() {
	wire_up wep012832a i2c "[touch]" "device = /dev/i2c-1" "[button next]" "line = BUTTON" "key = KEY_MUTE"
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

# The manual's button, encoder and push switch, each with the given line added; a volume key; and touch.
wire_up_the_manuals_keys() {
	local sections
	sections=$(example "[button next]" input && example "[encoder knob]" input)
	sections=$(sed "s/GPIO4/BUTTON/; s/GPIO5/KNOB_A/; s/GPIO6/KNOB_B/; s/GPIO13/D0/; s/^\[.*/&\n$1/" <<<"$sections")
	drive TOUCH_INT 1
	ft6336u_plug_in
	wire_up wep012832a i2c "$sections" "[button volume]" "line = D1 active-low" "key = KEY_VOLUMEUP" \
		"[touch]" "device = /dev/i2c-1" "interrupt = TOUCH_INT"
}

push() {
	drive "$1" 0
	sleep 0.1
	drive "$1" 1
	sleep 0.1
}

# Works them all, and leaves in "typed" what a shell on the console would have read.
work_the_manuals_keys() {
	local console
	exec {console}<>/dev/tty1
	stty raw -echo min 0 time 10 <&"$console"
	push BUTTON
	turn KNOB_B KNOB_A
	push D0
	push D1
	cat -v <&"$console" >typed
	exec {console}<&-
}

keeps_the_manuals_keys_off_the_console() {
	wire_up_the_manuals_keys ""
	listen keys
	for page in a b c; do oledctl text --name "$page" "$page"; done
	work_the_manuals_keys
	expect "the console" "" "$(<typed)"
	eventually heard keys "KEY_VOLUMEUP=1 KEY_VOLUMEUP=0"
	push BUTTON
	eventually eval "oledctl list | grep '/a .*shown'"
}

still_sends_touch_beside_them() {
	wire_up_the_manuals_keys ""
	listen touchscreen
	report ft6336u 60 10
	eventually heard touches 60,10
	report ft6336u
	eventually heard touches "60,10 up"
}

types_them_when_asked_to() {
	wire_up_the_manuals_keys "uinput = yes"
	listen keys
	work_the_manuals_keys
	# What earlier checks typed comes first.
	[[ $(<typed) == *'^[[B^[[A^M' ]] || die "the console got '$(<typed)'"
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
guest_check "the manual's button and encoder put nothing on the console, and a volume key arrives" \
	keeps_the_manuals_keys_off_the_console
guest_check "touch arrives beside them" still_sends_touch_beside_them
guest_check "with uinput = yes, they do type" types_them_when_asked_to
guest_check "udev hides the touchscreen from desktops, and not the keys" hides_only_the_touchscreen_from_desktops
