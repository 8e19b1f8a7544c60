# shellcheck shell=bash
# Every use of GPIO again, by a daemon built against libgpiod 2.
# shellcheck source=tests/vm/guest/events.sh
source /opt/vm/events.sh

runs_on_version_2() {
	shows_and_stops eo12832g spi noise-32
	systemctl start oledd
	grep -q 'libgpiod\.so\.3' "/proc/$(property MainPID)/maps"
}

systemctl stop oledd
cp /opt/libgpiod2/libgpiod.so.3 /usr/lib
mount --bind /opt/libgpiod2/oledd /usr/bin/oledd

guest_check "libgpiod 2: SPI" runs_on_version_2
guest_check "libgpiod 2: 8080" shows_and_stops dep128064h 8080 noise-64
guest_check "libgpiod 2: a swipe" swipes gt911 0 10,5 60,10 110,15
guest_check "libgpiod 2: a button" presses_a_button
guest_check "libgpiod 2: an encoder" turns_a_knob

systemctl stop oledd
umount --lazy /usr/bin/oledd
