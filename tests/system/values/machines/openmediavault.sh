#!/bin/sh
# A NAS with md arrays in every state, a btrfs mirror, a mergerfs pool, and disks mounted by their UUIDs.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system omv 1051500.31 '2.10 1.90 1.50'
expect hostname=omv 'uptime=12d 04h' load=2.10 load5=1.90 load15=1.50

memory 4096 3072 1000 900
expect memory=25 mem=25 memory-used=1.0G memory-free=3.0G memory-total=4.0G swap=10

cores 40 60
expect cpu=50 cpu:1=60 cpu-frequency=-- cores.count=2 'cores.busy=40 60' cores.0.name=0 cores.0.percent=40

uuid=/srv/dev-disk-by-uuid
listed /dev/sdc2 / ext4
mounted /dev/md0 $uuid-0a1b2c3d-1111-2222-3333-444455556666 ext4 96 4
mounted /dev/sdd1 $uuid-9f8e7d6c-1111-2222-3333-444455556666 btrfs 20 80
mounted /dev/mapper/vg-old /srv/dev-disk-by-label-archive xfs 4 52
listed /dev/md0 /export/films ext4
mounted pool:d3adb33f /srv/mergerfs/pool fuse.mergerfs 116 84
link ../../md0 dev/disk/by-label/Big\\x20data
link ../dm-0 dev/mapper/vg-old
link ../md1 dev/md/scratch
expect mount=/ disk-name=root disks.count=5 'disks.1.name=Big data' disks.2.name=sdd1 disks.3.name=archive disks.4.name=pool \
	disks.4.mount=/srv/mergerfs/pool disks.1.percent=96 disks.1.used=6.0M disks.1.free=256K disks.1.total=6.3M \
	disk:fullest=96 'disk-name:fullest=Big data' disk-total:all=32M disk-used:3=1.3M disk-free:3=5.0M disk:/dev/dm-0=8 \
	disk:/dev/mapper/vg-old=8

put proc/mdstat 'Personalities : [raid1] [raid6] [raid5] [raid4] [raid0] [raid10] ' \
	'md127 : inactive sdk[1](S) sdl[0](S)' '      10402 blocks super external:imsm' '       ' \
	'md6 : active raid0 sdj1[1] sdi1[0]' '      2093056 blocks super 1.2 512k chunks' '      ' \
	'md5 : active (auto-read-only) raid1 sda5[0] sdb5[1]' '      998848 blocks super 1.2 [2/2] [UU]' \
	'      	resync=PENDING' '      ' \
	'md4 : active raid5 sda4[0] sdb4[1](F) sde4[3](F)' \
	'      2093056 blocks super 1.2 level 5, 512k chunk, algorithm 2 [3/1] [U__]' '      ' \
	'md3 : active raid6 sda3[0] sdb3[1] sde3[2](F) sdf3[3](F)' \
	'      2093056 blocks super 1.2 level 6, 512k chunk, algorithm 2 [4/2] [UU__]' '      ' \
	'md2 : inactive sdg1[0](S)' '      1046528 blocks super 1.2' '       ' \
	'md1 : active raid1 sda2[0] sdb2[1]' '      1046528 blocks super 1.2 [2/2] [UU]' \
	'      [==>..................]  check = 12.6% (132096/1046528) finish=0.1min speed=132096K/sec' '      ' \
	'md0 : active raid5 sde1[3] sdb1[1] sda1[0]' \
	'      7813772288 blocks super 1.2 level 5, 512k chunk, algorithm 2 [3/2] [UU_]' \
	'      [===================>.]  recovery = 99.7% (3895165485/3906886144) finish=1.2min speed=161000K/sec' \
	'      bitmap: 0/30 pages [0KB], 65536KB chunk' '' 'unused devices: <none>'
put sys/fs/btrfs/9f8e7d6c/label mirror
put sys/fs/btrfs/9f8e7d6c/devinfo/1/missing 0
put sys/fs/btrfs/9f8e7d6c/devinfo/2/missing 1
put dev/md1 ''
expect raid=failed raid-name=md4 raid-progress=99 raid:md0=rebuilding raid:/dev/md/scratch=ok raid:md2=failed \
	raid:md3=degraded raid:md4=failed raid:md5=ok raid:md6=ok raid:mirror=degraded
absent raid:md127 raid:md9 raid-progress:md1

drive sda 3726 60000 0 'model=WDC WD40EFRX-68N' type=0
drive sdb 3726 60000 0 'model=WDC WD40EFRX-68N' type=0
drive sdaa 3726 0 60000 'model=ST4000VN006' type=0
drive sdh 0 0 0 'model=SD/MMC' type=0
block md0 100 100
block dm-0 3 0
files sys/block/sda/device/hwmon/hwmon2 name=drivetemp temp1_input=35000
files sys/block/sdb/device/hwmon/hwmon3 name=drivetemp temp1_input=58000
expect disk-read=117M disk-write=59M disk-read:/dev/mapper/vg-old=3.0K drives.count=3 drives.2.name=sdaa \
	drives.2.model=ST4000VN006 drives.0.size=3.6T drives.0.read=59M drives.2.write=59M drives.1.temperature=58

zone 0 acpitz 27800
chip 0 acpitz temp1_input=27800
chip 2 drivetemp temp1_input=35000
chip 3 drivetemp temp1_input=58000
chip 4 it8728 fan1_input=0 fan2_input=860 fan3_input=65535 temp1_input=-128000 temp2_input=31000
expect temperature:drivetemp=58 temperature:drives=58 temperature:sda=35 temp:acpitz=28 temp:it8728/temp2=31 fan=860 \
	fan:it8728/fan1=0
absent temperature temperature:sdaa temperature:it8728 throttled battery battery-status

card enp1s0 192.168.1.20/24 192.168.1.21/24
card enp2s0 10.10.0.1/30
ip address add 192.168.7.7/24 dev enp1s0 label enp1s0:1
ip route add default via 192.168.1.1
traffic enp1s0 0 112000
traffic enp2s0 4 4
put sys/class/net/enp1s0/speed 1000
expect interface=enp1s0 ip=192.168.1.20 ip:enp1s0:1=192.168.7.7 gateway=192.168.1.1 link=up link-speed=1000 download=0B \
	upload=109M 'upload|bits=918M' received=3.0G sent=200M interfaces.count=2 interfaces.1.name=enp2s0 \
	interfaces.1.ip=10.10.0.1 interfaces.1.link=up interfaces.1.download=4.0K interfaces.1.upload=4.0K
absent ip6 wifi wifi-dbm ssid
