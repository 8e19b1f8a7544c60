#!/bin/sh
# A Pi 5 on Wi-Fi, with a weak supply. Its Ethernet has a fixed address and no cable, and it runs Docker.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system raspberrypi 11220.50 '0.52 0.48 0.31'
expect hostname=raspberrypi 'uptime=3h 07m' load=0.52 load5=0.48 load15=0.31

memory 8192 6144 512 384
expect memory=25 mem=25 memory-used=2.0G memory-free=6.0G memory-total=8.0G swap=25

cores 10 20 30 80
clock 0 2400000
expect cpu=35 cpu:3=80 cpu:4=-- cpu-frequency=2400 cores.count=4 'cores.busy=10 20 30 80' cores.1.name=1 cores.1.percent=20

listed /dev/mmcblk0p2 / ext4
listed /dev/mmcblk0p1 /boot/firmware vfat
mounted /dev/sda1 '/media/pi/My Films' exfat 60 20
listed /dev/mmcblk0p2 /var/lib/docker/overlay2 ext4
listed overlay /var/lib/docker/overlay2/1f/merged overlay
put etc/fstab '/dev/mmcblk0p2 / ext4 defaults 0 1' 'LABEL=backup /mnt/backup/ ext4 nofail 0 2'
mkdir -p mnt/backup
expect mount=/ disk-name=root disks.count=2 'disks.1.name=My Films' 'disks.1.mount=/media/pi/My Films' disks.1.percent=75 \
	disks.1.used=3.8M disks.1.free=1.3M disks.1.total=5.0M disk:2=75 disk-used:2=3.8M disk-free:2=1.3M disk-total:2=5.0M \
	disk:/dev/sda1=75 'mount:/dev/sda1=/media/pi/My Films' 'disk-name:fullest=My Films'
absent disk:3 disk:/dev/sda disk:/mnt/backup raid raid-progress raid-name

block ram0 0 0
drive mmcblk0 32 100 20 name=SD32G
block mmcblk0p2 100 20
drive sda 64 400 0 'model=Ultra Fit       ' type=0
block sda1 400 0
expect disk-read=500K disk-write=20K disk-read:sda=400K drives.count=2 drives.0.name=mmcblk0 drives.0.model=SD32G \
	'drives.1.model=Ultra Fit' drives.1.size=64G drives.1.read=400K drives.0.write=20K drives.0.temperature=--

zone 0 cpu-thermal 61150
chip 0 cpu_thermal temp1_input=61150
chip 1 rp1_adc temp1_input=70000 in1_input=1500
chip 2 pwmfan fan1_input=2980 pwm1=75
chip 3 rpi_volt in0_lcrit_alarm=1
later 'echo 0 >sys/class/hwmon/hwmon3/in0_lcrit_alarm'
expect temperature=61 temp:rp1=70 fan=2980 fan:pwmfan=2980 'throttled=low voltage'
absent battery battery-status

unplugged eth0 192.168.1.5/24
ip route add default via 192.168.1.1 dev eth0 metric 100
card wlan0 10.0.0.23/24
ip route add default via 10.0.0.1 dev wlan0 metric 600
bridge docker0 172.17.0.1/16 veth1a2b
traffic eth0 0 0
traffic wlan0 50 2
wireless wlan0 -61
expect interface=wlan0 ip=10.0.0.23 gateway=10.0.0.1 link=up link:eth0=down ip:eth0=192.168.1.5 ip:docker0=172.17.0.1 \
	download=50K upload=2.0K received=3.0G sent=200M wifi=78 wifi-dbm=-61 interfaces.count=2 interfaces.0.name=eth0 \
	interfaces.0.link=down interfaces.0.ip=-- interfaces.1.ip=10.0.0.23 interfaces.1.download=50K interfaces.1.upload=2.0K
absent ip6 link-speed link-speed:eth0 link:eth9 ssid
