# shellcheck shell=bash
# Plays fingers, buttons and a knob on the board, and reads the kernel's input events back through evtest.

# event_device KIND: the node of "oledd KIND ...".
event_device() {
	local name
	name=$(grep -l "^oledd $1 " /sys/class/input/event*/device/name) || return
	name=${name#/sys/class/input/}
	echo "/dev/input/${name%%/*}"
}

# listen KIND: copies that device's events to a file until the check ends, or the device does.
listen() {
	eventually event_device "$1"
	udevadm settle
	: >events
	evtest "$(event_device "$1")" >events 2>/dev/null &
	# shellcheck disable=SC2064 # the process is the one started now
	trap "kill $! 2>/dev/null || true" EXIT
	eventually grep -q ^Testing events
}

# The state after each report, as "X,Y" or "up". The single-touch axes must agree with the multitouch ones.
touches() {
	awk -F'[()]' '/^Event:.*value/ { value = $5; sub(/.*value /, "", value); axis[$4] = value }
		/^Event:.*SYN_REPORT/ {
			x = axis["ABS_MT_POSITION_X"]; y = axis["ABS_MT_POSITION_Y"]; down = axis["ABS_MT_TRACKING_ID"] + 0 >= 0
			if (x != axis["ABS_X"] || y != axis["ABS_Y"] || down != axis["BTN_TOUCH"] + 0) print "inconsistent"
			else print down ? x "," y : "up"
		}' events | xargs
}

keys() {
	sed -n 's/^Event:.*(\(KEY_[A-Z]*\)), value \([01]\)/\1=\2/p' events | xargs
}

# heard touches|keys WANTED
heard() {
	expect "$1" "$2" "$("$1")"
}

# poke CHIP REGISTER BYTE...
poke() {
	local escaped
	printf -v escaped '\\x%02x' "${@:3}"
	printf %b "$escaped" |
		dd of="${board:?}/$1" seek=$(($2)) bs=64 iflag=fullblock oflag=seek_bytes conv=notrunc status=none
}

gt911_plug_in() {
	poke gt911 0x8047 0x41 0 1 128 0 1 1      # a range of 256x128, one finger, a falling edge
	poke gt911 0x8140 0x39 0x31 0x31 0 0x60 0x10 0 1 128 0 # "911"
	poke gt911 0x814e 0
}

gt911_is_read() {
	(($(od -An -tu1 -j $((0x814e)) -N1 "$board/gt911") == 0))
}

# gt911_report [X Y]: a finger, in the glass's pixels; or none.
gt911_report() {
	eventually gt911_is_read
	if (($# > 0)); then
		poke gt911 0x814e 0x81 0 $(($1 * 2)) 0 $(($2 * 2)) 0 20 0 0
	else
		poke gt911 0x814e 0x80
	fi
}

ft6336u_plug_in() {
	poke ft6336u 0xa3 0x64 1 0 0x10 0 0x11
	report ft6336u
}

ft6336u_report() {
	if (($# > 0)); then
		poke ft6336u 0 0 0 1 0x80 "$1" 0 "$2" 20 0 255 255 255 255 255 255
	else
		poke ft6336u 0 0 0 0 255 255 255 255 255 255 255 255 255 255 255 255
	fi
}

# report CHIP [X Y]
report() {
	"$1_report" "${@:2}"
	drive TOUCH_INT 0
	drive TOUCH_INT 1
}

# swipes CHIP ROTATION PLACE PLACE PLACE: the same three points on the glass must arrive at these places.
swipes() {
	local chip=$1 rotation=$2 module=wep012832a wanted="" x
	shift 2
	[[ $chip == ft6336u ]] || module=wep012864u
	drive TOUCH_INT 1
	"${chip}_plug_in"
	wire_up "$module" i2c "rotate = $rotation" "[touch]" "device = /dev/i2c-1" "interrupt = TOUCH_INT" \
		"reset = TOUCH_RESET"
	listen touchscreen
	for x in 10 60 110; do
		report "$chip" "$x" $((4 + x / 10))
		wanted+="$1 "
		shift
		eventually heard touches "${wanted% }"
	done
	report "$chip"
	eventually heard touches "${wanted}up"
}

# A button, and a knob that rests with both lines high.
wire_up_keys() {
	wire_up eo12832g spi "[button next]" "line = BUTTON active-low" "key = KEY_ENTER" "uinput = yes" \
		"[encoder knob]" "a = KNOB_A" "b = KNOB_B" "uinput = yes"
	listen keys
}

presses_a_button() {
	wire_up_keys
	drive BUTTON 0
	eventually heard keys "KEY_ENTER=1"
	drive BUTTON 1
	eventually heard keys "KEY_ENTER=1 KEY_ENTER=0"
}

# turn FIRST SECOND: one detent.
turn() {
	local level line
	for level in 0 1; do
		for line; do
			drive "$line" "$level"
			sleep 0.1
		done
	done
}

turns_a_knob() {
	wire_up_keys
	turn KNOB_A KNOB_B
	turn KNOB_B KNOB_A
	eventually heard keys "KEY_DOWN=1 KEY_DOWN=0 KEY_UP=1 KEY_UP=0"
}
