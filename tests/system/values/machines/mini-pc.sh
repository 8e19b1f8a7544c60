#!/bin/sh
# A Ryzen box with btrfs, two batteries and a mouse. It is on both cable and Wi-Fi, and routes through a VPN.
# shellcheck source=tests/system/values/machines/common.sh
. "${0%/*}/common.sh"

system desk 59.99 '0.00 0.01 0.05'
expect hostname=desk uptime=0m load=0.00 load5=0.01 load15=0.05

memory 32000 16000 2048 0
expect memory=50 mem=50 memory-used=16G memory-free=16G memory-total=31G swap=100

cores 1 3
clock 0 1397000
clock 1 4200000
expect cpu=2 cpu:1=3 cpu-frequency=4200 cores.count=2 'cores.busy=1 3' cores.0.name=0 cores.0.percent=1

# As a sandboxed service sees them.
listed /dev/sda1 /var/tmp ext4
listed /dev/nvme0n1p2 / btrfs
listed /dev/nvme0n1p2 /home btrfs
listed /dev/nvme0n1p1 /boot/efi vfat
mounted /dev/sda1 /var ext4 1 2
put sys/fs/btrfs/1234/devinfo/1/missing 0
expect mount=/ disk-name=root disks.count=2 disks.1.name=var disks.1.mount=/var disks.1.percent=34 disks.1.used=64K \
	disks.1.free=128K disks.1.total=192K disk:/dev/sda1=34 disk-used:/var/=64K disk-free:2=128K disk-total=16M \
	mount:/home=/home mount:/var/lib=--
absent raid raid-progress raid-name

drive nvme0n1 477 1 1 model=KINGSTON
expect disk-read=1.0K disk-write=1.0K disk-read:sdz=-- drives.count=1 drives.0.name=nvme0n1 drives.0.model=KINGSTON \
	drives.0.size=477G drives.0.read=1.0K drives.0.write=1.0K drives.0.temperature=--

zone 0 acpitz 20000
zone 1 iwlwifi_1 66000
chip 0 amdgpu temp1_input=51000 temp1_label=edge
chip 1 k10temp temp1_input=68625 temp1_label=Tctl temp2_input=48625 temp2_label=Tdie
expect temperature=49 temp:amdgpu=51 'temperature|fahrenheit=120' fan=-- throttled=--

supplies=sys/class/power_supply
files $supplies/AC type=Mains online=0
files $supplies/BAT0 type=Battery present=1 capacity=100 'status=Not charging' energy_full=24000000 energy_now=24000000
files $supplies/BAT1 type=Battery present=1 status=Discharging charge_full=6000000 charge_now=1200000 \
	voltage_min_design=12000000
files $supplies/hidpp_battery_0 type=Battery scope=Device capacity=5 status=Charging
expect battery=40 battery:BAT1=20 battery-status=Discharging 'battery-status:BAT0=Not charging'

card wlp2s0 192.168.1.31/24
card enp1s0 169.254.9.9/16 192.168.1.30/24 fe80::30/64
ip route add default via 192.168.1.1 dev wlp2s0 metric 600
ip route add default via 192.168.1.1 dev enp1s0 metric 100
ip tuntap add tun0 mode tun
ip address add 10.8.0.6 peer 10.8.0.5 dev tun0
ip link set tun0 up
ip route add default dev tun0 metric 50
traffic enp1s0 7 5
traffic wlp2s0 0 0
wireless wlp2s0 -45
expect interface=enp1s0 ip=192.168.1.30 ip:tun0=10.8.0.6 ip6=fe80::30 gateway=192.168.1.1 link=up download=7.0K upload=5.0K \
	received=3.0G sent=200M wifi:wlp2s0=100 wifi-dbm:wlp2s0=-45 interfaces.count=3 interfaces.2.name=tun0 \
	interfaces.0.ip=192.168.1.31 interfaces.1.link=up interfaces.1.download=7.0K interfaces.1.upload=5.0K
absent link-speed wifi wifi-dbm ssid
