#!/bin/sh
# Each function named show_* draws one golden picture on $OLED_PANEL. `cases.sh NAME` runs one on every panel of
# $PANELS at once, and leaves the glass in PANEL.png. Every value is made up, and no picture depends on the time.
set -eu

HISTORY='3 9 20 45 80 100 100 72 31 12 8 8 9 40 62 58 61 25 10 4 30 90 55 37'

# With its clock stopped, whatever scrolls, blinks or takes turns stays at its start, however slow the machine is.
oledctl() {
	ASAN_OPTIONS="${ASAN_OPTIONS:-}:verify_asan_link_order=0" \
		LD_PRELOAD="$BUILD_ROOT/tests/golden/libstopped-clock.so" command oledctl "$@"
}

once() {
	oledctl screen --once --root empty "$@" </dev/null
}

# Starts a command that waits for a person, and returns when its picture is on the glass.
asking() {
	oledctl "$@" </dev/null >/dev/null &
	until oledctl list | grep -q /; do
		kill -0 $!
		sleep 0.02
	done
	oledctl image --transparent --layer notification --ttl never --fit none --size 1x1 clear.png
}

show_text() { oledctl text Hello; }
show_text_lines() { oledctl text 'IP 192.168.1.20' 'CPU 37%, 47°C' 'RAM 537/926 MB' 'Disk 71%, up 12 days'; }
show_text_wrapped() { oledctl text 'The backup of the photographs ended well at half past three'; }
show_text_styled() { oledctl text --font 'Bold 16' --colour orange --align right --valign bottom --no-wrap 'Too long for a line'; }
# Not Chinese or Korean, whose shapes differ between versions of Unifont.
show_text_scripts() { oledctl text --align centre 'Γειά' 'Привет'; }
show_text_symbols() { oledctl text '⚠ Disk 2' '№ 14 done' '└─ sda1' 'Ångström'; }
show_signs() {
	screen '[text]' 'text = Évier ⚠ № 14' '[text]' 'text = └─ sda1 ├─ ★ ℃' '[text]' 'text = ☀ ☂ ❄ ⚙ ✉ ⌂ ∞' \
		'[text]' 'text = 🔥 ™ ↻ ☺ done'
}
show_image() { oledctl image ramp.ppm; }
show_image_cover() { oledctl image --fit cover --invert --dither ordered ramp.ppm; }
# It needs a clock to reach its last frame, which then stays.
show_play() { cat ramp.ppm ramp.ppm | command oledctl play -; }
show_notify() { oledctl test && oledctl notify --ttl never 'Backup finished'; }
show_notify_long() { oledctl notify --ttl never 'Disk 2 of the array is failing' 'Press a button'; }
show_progress() { oledctl progress 64 Updating; }
show_progress_begun() { oledctl progress 0.2; }
show_progress_nearly() { oledctl progress 99.9 'Almost there'; }
show_progress_popup() { oledctl progress --layer notification --ttl never 65 Volume; }
show_qr() { oledctl qr --label 'Scan to join' 'WIFI:S:Attic;;'; }
show_log() { printf '%s\n' 'Mounted /srv/media' 'eth0: link up, 1000 Mbps, full duplex' 'Lease 192.168.1.20' Ready | oledctl log; }
show_test() { oledctl test; }
show_menu() { asking menu --title Settings --default 2 Network Light Restart; }
show_menu_top() { asking menu 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16; }
show_menu_middle() { asking menu --title Track --default 9 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16; }
show_menu_end() { asking menu --default 16 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16; }
show_menu_title() { asking menu --title 'Which of these networks should the heating join?' Attic Garden; }
show_confirm() { asking confirm 'Restart the heating now?'; }
show_alert_dialog() { asking alert 'Boiler fault' 'Pressure is low'; }
show_number() { asking number Target --min 10 --max 30 --step 0.5 --default 21.5 --unit °C; }
show_input() { asking input SSID --default Attic; }
show_input_ip() { asking input IP --characters ip --default 10.0.0.; }

show_system() {
	once system hostname=attic ip=192.168.1.20 cpu=37 memory=58 disk=81 temperature=47 load=0.82 uptime=12d \
		disk:fullest=71 'cores.busy=10 80 35 23' download=4.2M upload=310K "cpu-history=$HISTORY"
}

show_network() {
	once network interface=wlan0 ip=192.168.1.20 wifi=82 download=37K upload=3.7K received=38G sent=2.1G \
		link=up ssid=Attic gateway=192.168.1.1 link-speed= \
		"download-history=$(echo "$HISTORY " | sed 's/ /K /g')" "upload-history=$(echo "$HISTORY " | sed 's/ /00 /g')"
}

show_storage() {
	once storage disks.count=2 disks.0.name=root disks.0.percent=38 disks.0.free=18G \
		disks.1.name=media disks.1.percent=71 disks.1.free=1.1T \
		disk-read=12M disk-write=2.4M
}

show_system_warnings() {
	once system --fahrenheit hostname=attic ip=192.168.1.20 cpu=37 memory=58 disk=91 temperature=81 load=0.82 uptime=12d \
		disk:fullest=91 disk-name:fullest=root 'throttled=low voltage' download=4.2M upload=310K
}

show_storage_degraded() {
	once storage raid=degraded raid-name=md0 disks.count=3 disks.0.name=root disks.0.percent=38 disks.0.free=18G \
		disks.1.name=media disks.1.percent=96 disks.1.free=160G disks.2.name=backup disks.2.percent=80 disks.2.free=1.1T
}

show_mpd() {
	once mpd mpd.state=playing 'mpd.title=Clair de lune' 'mpd.artist=Claude Debussy' \
		'mpd.album=Suite bergamasque' mpd.elapsed=112 mpd.duration=304 'mpd.format=44.1 kHz 16 bit' mpd.new-volume= \
		'spectrum=40;70;90;60;55;30;45;62;38;20;25;31;18;10;6;3;'
}

show_clock() {
	once clock clock=10:08 date:%a=Fri day:first=9 day:second=May 'day=9 May' date:%A=Friday \
		'day:medium=Fri 9 May' 'day:long=Friday 9 May'
}

show_now_playing() {
	once now-playing 'title=Clair de lune' 'artist=Claude Debussy' 'album=Suite bergamasque' state=playing \
		elapsed=1:52 duration=5:04
}

# Shows the screen whose lines are the arguments.
screen() {
	printf '%s\n' "$@" | oledctl screen --once -
}

show_address() { screen '[text]' 'text = 2001:db8:85a3:8d3:1319:8a2e:370:7348' 'lines = 4'; }
show_bars_styles() {
	screen '[bar]' 'label = A' 'value = 1' '[bar]' 'icon = battery' 'value = 99' 'style = line' \
		'[bar]' 'label = Solid' 'value = 50' 'style = solid'
}
show_widgets() {
	screen '[row]' 'widgets = picture, line, number, sun' '[image picture]' 'file = ramp.ppm' 'width = 24' '[rule line]' \
		'[number number]' 'value = 21.5' 'unit = °C' '[icon sun]' 'icon = sun'
}

show_controls() {
	screen '[toggle pump]' 'label = Pump' 'value = on' '[slider target]' 'label = Set' 'min = 10' 'max = 30' \
		'step = 0.5' 'value = 21.5' 'unit = °C' '[choice mode]' 'items = Auto, Eco, Boost' 'value = Eco' \
		'[button start]' 'text = Start'
}
show_controls_few() {
	screen '[row]' 'widgets = no, yes' '[button no]' 'text = No' '[button yes]' 'text = Yes' '[toggle fan]' 'label = Fan'
}
show_slider() { screen '[slider volume]' 'label = Volume' 'value = 30' 'unit = %'; }
show_choice() { screen '[choice input]' 'label = Input' 'items = Radio, Turntable, Network, Bluetooth' 'value = Network'; }
show_dials() {
	screen '[screen]' 'colour = level' '[row]' 'widgets = a, b, c' '[dial a]' 'label = CPU' 'value = 37' '[dial b]' \
		'label = RAM' 'value = 80' '[dial c]' 'label = Disk' 'value = 97' 'when = width > 96'
}
show_dial() { screen '[dial]' 'value = 21.5' 'max = 30' 'text = 21.5°' 'colour = orange'; }
show_spectrum() { screen '[bars]' "values = 0 $HISTORY" 'colour = level'; }
show_alert() {
	screen '[text]' 'text = Boiler' 'invert = yes' 'colour = cyan' '[bar]' 'label = Oil' 'value = 8' 'colour = charge' \
		'[text]' 'label = Flow' 'text = 94°C' 'alert = width > 0'
}
show_each() {
	printf '%s\n' '[row]' 'each = jobs' 'widgets = name, done' '[text name]' 'text = {item.name}' 'width = fit' \
		'[bar done]' 'value = {item.done}' 'colour = level' >"$OLED_PANEL.screen"
	once "./$OLED_PANEL.screen" jobs.count=1 jobs.0.name=Photos jobs.0.done=80
}

on_panel() {
	export OLED_PANEL="$2"
	"show_$1"
	oledctl screenshot "$2.png"
	oledctl clear
	wait
}

started=
for panel in $PANELS; do
	on_panel "$1" "$panel" &
	started="$started $!"
done
for process in $started; do
	wait "$process"
done
