#!/bin/sh
# An RK3588 board on eMMC, with its log in zram and a charger chip with no battery. Its network has only IPv6.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system rock-5b.lan 300.00 '12.58 8.00 125.00'
expect hostname=rock-5b uptime=5m load=12.5 load5=8.00 load15=125

memory 16000 15000 8000 8000
expect memory=6 mem=6 memory-used=1.0G memory-free=15G memory-total=16G swap=0

cores 0 0 0 0 50 50 90 10
clock 0 408000
clock 4 2256000
clock 6 1008000
expect cpu=25 cpu:0=0 cpu-frequency=2256 cores.count=8 'cores.busy=0 0 0 0 50 50 90 10' cores.7.name=7 cores.6.percent=90

listed /dev/mmcblk0p1 / ext4
listed /dev/mmcblk0p1 /var/log.hdd ext4
mounted /dev/zram1 /var/log ext4 9 1
mounted /dev/sr0 /media/cdrom udf 1 0
mounted /dev/loop3 /mnt/image ext4 9 1
listed /dev/loop0 /snap/core/1 squashfs
mounted /dev/nvme0n1p1 /mnt/a/data ext4 10 30
mounted /dev/sda1 /mnt/b/data xfs 1 199
expect mount=/ disk-name=root disks.count=3 disks.1.name=a/data disks.2.name=b/data disks.2.mount=/mnt/b/data \
	disks.1.percent=25 disks.2.percent=1 disks.1.used=640K disks.1.free=1.9M disks.1.total=2.5M disk:/var/log=90 \
	disk-used:3=64K disk-free:3=12M disk-total:3=13M
absent raid raid-progress raid-name

drive mmcblk0 29 8 16 name=BJTD4R
drive mmcblk0boot0 1 0 0
drive nvme0n1 500 0 2048 'model=WD Blue SN570'
drive sr0 1 900 0 type=5
block zram1 500 500
files sys/block/nvme0n1/device/hwmon7 name=nvme temp1_input=41850 temp1_label=Composite
expect disk-read=8.0K disk-write=2.0M drives.count=2 drives.1.name=nvme0n1 'drives.1.model=WD Blue SN570' \
	drives.1.size=500G drives.1.read=0B drives.1.write=2.0M drives.1.temperature=42 temperature:/dev/nvme0n1=42

zone 0 gpu-thermal 70000
zone 1 soc-thermal 44384
zone 2 bigcore0-thermal 52692
zone 3 bigcore1-thermal 55461
zone 4 littlecore-thermal 45307
chip 0 gpu_thermal temp1_input=70000
chip 7 nvme temp1_input=41850 temp1_label=Composite temp2_input=60000 'temp2_label=Sensor 1'
expect temperature=55 temp:soc=44 temperature:nvme=42 'temperature:nvme/Sensor 1=60' temperature:nvme/temp2=60 \
	temperature:composite=42
files sys/class/power_supply/axp20x-battery type=Battery present=0 capacity=100 status=Full
absent fan throttled battery battery-status temperature:wifi

card end0 fe80::5/64 fd12:3456::5/64 2001:db8::5/64
ip address add 2001:db8::dead/64 dev end0 preferred_lft 0
ip route add default via fe80::1 dev end0
bridge docker0 172.17.0.1/16 veth77
traffic end0 1500 0
put sys/class/net/end0/speed 2500
expect interface=end0 ip=2001:db8::5 ip6=2001:db8::5 gateway=fe80::1 link=up link-speed=2500 download=1.5M upload=0B \
	received=3.0G sent=200M interfaces.count=1 interfaces.0.name=end0 interfaces.0.ip=2001:db8::5 interfaces.0.link=up \
	interfaces.0.download=1.5M interfaces.0.upload=0B
absent wifi wifi-dbm ssid
