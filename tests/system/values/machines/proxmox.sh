#!/bin/sh
# A host on ZFS with two processors. rpool is full of volumes, which only libzfs knows of; tank is full of datasets.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system pve.example.org 86400.00 '3.00 2.00 1.00'
expect hostname=pve 'uptime=1d 00h' load=3.00 load5=2.00 load15=1.00

memory 16384 1638 0 0
put proc/spl/kstat/zfs/arcstats '9 1 0x01 147 39984 4087216533 86400123456789' 'name                            type data' \
	'hits                            4    91823746' 'c                               4    12884901888' \
	'c_min                           4    536870912' 'c_max                           4    12884901888' \
	'size                            4    12884901888' 'compressed_size                 4    11884901888'
expect memory=18 mem=18 memory-used=2.9G memory-free=13G memory-total=16G swap=--

cores 5 15 25 35
clock 0 3400125
expect cpu=20 cpu:2=25 cpu-frequency=3400 cores.count=4 'cores.busy=5 15 25 35' cores.3.name=3 cores.3.percent=35

put dev/zfs ''
listed rpool/ROOT/pve-1 / zfs
mounted rpool /rpool zfs 1 50
mounted rpool/data/subvol-100-disk-0 /rpool/data/subvol-100-disk-0 zfs 49 1
mounted tank/media /tank/media zfs 64 5
mounted tank /srv/storage zfs 1 5
mounted tank/backup /tank/backup zfs 30 5
listed tank/backup /export/backup zfs
mounted tank/backup@monday /tank/backup/.zfs/snapshot/monday zfs 30 5
listed /dev/fuse /etc/pve fuse
listed lxcfs /var/lib/lxcfs fuse.lxcfs
expect mount=/ disk-name=root disk=90 disk-used=450G disk-free=50G disk-total=500G disk:/rpool=90 \
	disk:/rpool/data/subvol-100-disk-0=98 disks.count=2 disks.0.percent=90 disks.1.name=tank disks.1.mount=/srv/storage \
	disks.1.percent=95 disks.1.used=5.9M disks.1.free=320K disks.1.total=6.3M disk:2=95 disk:/srv/storage=95 \
	disk-name:fullest=tank

put proc/mdstat 'Personalities : ' 'unused devices: <none>'
put proc/spl/kstat/zfs/rpool/state ONLINE
put proc/spl/kstat/zfs/tank/state DEGRADED
expect raid=degraded raid-name=tank raid:rpool=ok raid-progress=--

drive nvme0n1 954 300 700 'model=Samsung SSD 980 PRO 1TB'
drive nvme0c0n1 954 300 700
put sys/block/nvme0c0n1/hidden 1
block zd0 250 600
files sys/block/nvme0n1/device/nvme0/hwmon0 name=nvme temp1_input=38850
expect disk-read=300K disk-write=700K drives.count=1 drives.0.name=nvme0n1 'drives.0.model=Samsung SSD 980 PRO 1TB' \
	drives.0.size=954G drives.0.read=300K drives.0.write=700K drives.0.temperature=39

zone 0 pch_lewisburg 71000
zone 1 x86_pkg_temp 48000
chip 0 nvme temp1_input=38850
chip 9 coretemp temp1_input=48000 'temp1_label=Package id 0' temp2_input=47000 'temp2_label=Core 0'
chip 10 coretemp temp1_input=63000 'temp1_label=Package id 1' temp2_input=64000 'temp2_label=Core 0'
chip 11 nct6779 fan1_input=1200 fan2_input=2400 fan2_label=CPU
expect temperature=63 temp:hwmon9=48 fan=2400 fan:cpu=2400 fan:nct6779/fan1=1200
absent throttled battery battery-status

bridge vmbr1 10.10.10.1/24 tap100i0
bridge vmbr0 192.168.1.10/24 eno1
ip route add default via 192.168.1.1
traffic vmbr0 12 34
expect interface=vmbr0 ip=192.168.1.10 gateway=192.168.1.1 link=up download=12K upload=34K received=3.0G sent=200M \
	interfaces.count=1 interfaces.0.name=vmbr0 interfaces.0.ip=192.168.1.10 interfaces.0.link=up \
	interfaces.0.download=12K interfaces.0.upload=34K
absent ip6 link-speed wifi wifi-dbm ssid
