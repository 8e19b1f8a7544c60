# shellcheck shell=bash
# Status screens: the kernel's own md arrays, and secrets that only root can read.

raid_is() {
	expect "the array" "raid=$1" "$(oledctl values '{raid}')"
}

is_shown() {
	[[ $(oledctl list) =~ /$1\ [^$'\n']*shown ]]
}

limit_rebuilds_to() {
	echo "$1" | tee /proc/sys/dev/raid/speed_limit_{min,max} >/dev/null
}

follows_a_real_array() {
	wire_up wep012864u spi "[pages]" "interval = never"
	modprobe brd rd_nr=3 rd_size=65536
	mdadm --quiet --create /dev/md0 --run --assume-clean --level=1 --raid-devices=2 /dev/ram{0,1}
	raid_is ok
	systemctl start oled-screen@storage
	trap 'systemctl stop oled-screen@storage; mdadm --quiet --stop --scan' EXIT
	eventually is_shown storage
	oledctl text --name other Other
	is_shown other

	mdadm --quiet /dev/md0 --fail /dev/ram1
	raid_is degraded
	eventually is_shown storage

	limit_rebuilds_to 10
	mdadm --quiet /dev/md0 --add /dev/ram2
	eventually raid_is rebuilding
	[[ $(oledctl values '{raid-name}' '{raid-progress}') =~ ^raid-name=md0.raid-progress=[0-9]{1,2}$ ]]
	limit_rebuilds_to 1000000
	eventually raid_is ok

	limit_rebuilds_to 10
	echo check >/sys/block/md0/md/sync_action
	eventually grep -q 'check =' /proc/mdstat
	raid_is ok
	limit_rebuilds_to 1000000

	mdadm --quiet --stop /dev/md0
	mdadm --quiet --incremental /dev/ram0
	raid_is failed
}

is_given_its_secrets() {
	wire_up wep012864u spi
	install -d /etc/oledd/screens
	echo OPTIONS=--fahrenheit --12-hour >/etc/oledd/screens.env
	install -m 600 <(echo TOKEN=first) /etc/oledd/screens/secret.env
	install -m 600 <(echo second) /etc/oledd/mqtt
	cat >/etc/oledd/screens/secret.screen <<-'END'
		[source both]
		command = echo "$TOKEN $(cat "$CREDENTIALS_DIRECTORY/mosquitto_sub")" | logger -t secrets
		[text]
		text = {both}
	END
	edit_unit oled-screen@secret LoadCredential screens
	systemctl start oled-screen@secret
	trap 'systemctl stop oled-screen@secret; rm /etc/oledd/screens.env' EXIT
	eventually journalctl --quiet --identifier secrets --grep '^first second$'
	[[ $(tr '\0' ' ' <"/proc/$(property MainPID oled-screen@secret)/cmdline") == *" --fahrenheit --12-hour "* ]]
}

guest_check "{raid} follows a real md array, and storage comes forward when it degrades" follows_a_real_array
guest_check "a screen's service gets its options, and secrets from root's own files" is_given_its_secrets
