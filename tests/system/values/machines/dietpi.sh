#!/bin/sh
# A hot Pi Zero with a UPS and no swap. Its only card has no lease, and Docker's bridge is up.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system DietPi 9000000.00 '1.00 1.00 1.00'
expect hostname=DietPi uptime=104d load=1.00 load5=1.00 load15=1.00

memory 480 24 0 0
expect memory=95 mem=95 memory-used=456M memory-free=24M memory-total=480M swap=--

cores 90
clock 0 1000000
expect cpu=90 cpu:0=90 cpu-frequency=1000 cores.count=1 cores.busy=90 cores.0.name=0 cores.0.percent=90

listed /dev/root / ext4
listed /dev/mmcblk0p1 /boot vfat
mounted tmpfs /var/log tmpfs 1 9
listed systemd-1 /mnt/nas autofs
mounted nas:/export /mnt/nas nfs4 99 1
expect mount=/ disk-name=root disks.count=2 disks.0.name=root disks.1.name=nas disks.1.mount=/mnt/nas disks.1.percent=99 \
	disks.1.used=6.2M disks.1.free=64K disks.1.total=6.3M disk:/mnt/nas=99 disk-used:2=6.2M disk-free:2=64K \
	disk-total:all=16M disk-name:fullest=root
absent raid raid-progress raid-name

drive mmcblk0 8 0 0 name=SC08G
expect disk-read=0B disk-write=0B drives.count=1 drives.0.name=mmcblk0 drives.0.model=SC08G drives.0.size=8.0G \
	drives.0.read=0B drives.0.write=0B drives.0.temperature=--

zone 0 cpu-thermal 82500
chip 1 rpi_volt in0_lcrit_alarm=0
files sys/class/power_supply/ups type=UPS capacity=64 status=Discharging
expect temperature=83 temp=83 throttled=heat battery=64 battery-status=Discharging fan=--

card eth0 fe80::7/64
bridge docker0 172.17.0.1/16 veth9
traffic docker0 9 9
traffic eth0 1 1
expect link=down link:eth0=up ip6:eth0=fe80::7 download:eth0=1.0K interfaces.count=0
absent interface ip ip6 ip:eth0 gateway link-speed download upload received sent wifi wifi-dbm ssid interfaces.0.name \
	interfaces.0.ip interfaces.0.link interfaces.0.download interfaces.0.upload
