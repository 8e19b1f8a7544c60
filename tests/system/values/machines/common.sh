# shellcheck shell=sh
# A machine's script makes up its /proc, /sys and /dev in the current directory, in the kernel's formats, and says what
# each value must be. Its network and its file systems are real, in private namespaces. What it passes to `later` is
# run between two readings that are a second apart.
set -eu
PATH=$PATH:/usr/sbin:/sbin

# put FILE LINE...
put() {
	mkdir -p "${1%/*}"
	file=$1
	shift
	printf '%s\n' "$@" >"$file"
}

# files DIRECTORY NAME=CONTENT...
files() {
	directory=$1
	shift
	mkdir -p "$directory"
	for pair; do
		printf '%s\n' "${pair#*=}" >"$directory/${pair%%=*}"
	done
}

# link TARGET NAME
link() {
	mkdir -p "${2%/*}"
	ln -s "$1" "$2"
}

expect() { printf '%s\n' "$@" >>../expected; }
absent() { printf '%s=--\n' "$@" >>../expected; }
later() { printf '%s\n' "$@" >>../later; }

# listed DEVICE DIRECTORY TYPE: a line of /proc/mounts.
listed() {
	mkdir -p proc ".$2"
	printf '%s %s %s rw,relatime 0 0\n' "$1" "$(echo "$2" | sed 's/ /\\040/g')" "$3" >>proc/mounts
}

# mounted DEVICE DIRECTORY TYPE USED FREE, in units of 64 KiB, which is a whole number of pages everywhere.
mounted() {
	listed "$1" "$2" "$3"
	mount -t tmpfs -o size=$((($4 + $5) * 64))k tmpfs ".$2"
	fallocate -l $(($4 * 64))k ".$2/filler"
}

# system HOSTNAME UPTIME LOADS
system() {
	put proc/sys/kernel/hostname "$1"
	put proc/uptime "$2 1234.56"
	put proc/loadavg "$3 2/187 4021"
	listed sysfs /sys sysfs
	listed udev /dev devtmpfs
	listed tmpfs /run tmpfs
	expect time=20:08 date=2026-09-30 clock=20:08 'day=30 Sep'
}

# memory TOTAL AVAILABLE SWAP SWAP_FREE, in MiB.
memory() {
	printf '%-15s %8d kB\n' MemTotal: $(($1 * 1024)) MemFree: 40960 MemAvailable: $(($2 * 1024)) Buffers: 2048 \
		Cached: 102400 SwapCached: 0 Active: 51200 SwapTotal: $(($3 * 1024)) SwapFree: $(($4 * 1024)) >proc/meminfo
}

# cores BUSY...: the ticks in which each will have been busy, of 100.
cores() {
	sum=0 number=0 before='' after=''
	for busy; do
		before="$before 'cpu$number 500 0 100 9000 50 0 5 0 0 0'"
		after="$after 'cpu$number $((500 + busy)) 0 100 $((9090 - busy)) 60 0 5 0 $busy 0'"
		sum=$((sum + busy)) number=$((number + 1))
	done
	eval "put proc/stat 'cpu  2000 0 400 36000 200 0 20 0 0 0' $before 'intr 1 0 0' 'ctxt 9'"
	later "printf '%s\\n' 'cpu  $((2000 + sum)) 0 400 $((36000 + 90 * $# - sum)) $((200 + 10 * $#)) 0 20 0 $sum 0' $after >proc/stat"
}

# block NAME READ WRITTEN: a line of /proc/diskstats, and the KiB by which it will have grown.
block() {
	echo "   8       0 $1 900 10 4000 70 800 20 6000 90 0 100 160 0 0 0 0 0 0" >>proc/diskstats
	later "sed -i '/ $1 /s/ 4000 70 800 20 6000 / $((4000 + 2 * $2)) 70 800 20 $((6000 + 2 * $3)) /' proc/diskstats"
	put "dev/$1" ''
}

# drive NAME GIB READ WRITTEN [NAME=CONTENT...] of its device.
drive() {
	block "$1" "$3" "$4"
	files "sys/block/$1" size=$(($2 * 2097152)) hidden=0
	name=$1
	shift 4
	files "sys/block/$name/device" "$@"
}

zone() { files "sys/class/thermal/thermal_zone$1" "type=$2" "temp=$3"; }

# chip NUMBER NAME [NAME=CONTENT...]
chip() {
	number=$1 name=$2
	shift 2
	files "sys/class/hwmon/hwmon$number" "name=$name" "$@"
}

clock() { put "sys/devices/system/cpu/cpufreq/policy$1/scaling_cur_freq" "$2"; }

# traffic INTERFACE RECEIVED SENT, in KiB: it has had 3 GiB and 200 MiB in all once it has had those.
traffic() {
	files "sys/class/net/$1/statistics" rx_bytes=$((3221225472 - $2 * 1024)) tx_bytes=$((209715200 - $3 * 1024))
	later "echo 3221225472 >sys/class/net/$1/statistics/rx_bytes" "echo 209715200 >sys/class/net/$1/statistics/tx_bytes"
}

# unplugged NAME [ADDRESS...], and card for one with a cable.
unplugged() {
	name=$1
	shift
	ip link add "$name" type veth peer name "$name-far"
	ip link set "$name" up
	for address; do
		ip address add "$address" dev "$name"
	done
}

card() {
	unplugged "$@"
	ip link set "$1-far" up
	await_link "$1"
}

await_link() {
	until ip link show "$1" | grep -q 'state UP'; do
		sleep 0.01
	done
}

# bridge NAME ADDRESS PORT
bridge() {
	ip link add "$1" type bridge
	card "$3"
	ip link set "$3" master "$1"
	ip address add "$2" dev "$1"
	ip link set "$1" up
	await_link "$1"
}

wireless() {
	put proc/net/wireless 'Inter-| sta-|   Quality        |   Discarded packets               | Missed | WE' \
		' face | tus | link level noise |  nwid  crypt   frag  retry   misc | beacon | 22' \
		" $1: 0000   49.  $2.  -256        0      0      0      3      0        0"
}

# An interface has only the addresses that it is given, and they can be used at once.
echo 1 >/proc/sys/net/ipv6/conf/default/addr_gen_mode
echo 0 >/proc/sys/net/ipv6/conf/default/accept_dad
ip link set lo up
