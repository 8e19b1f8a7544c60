# shellcheck shell=bash
# What the machine's owner does, in the words of docs/service.md wherever it has them.

# example TEXT [PAGE]: the manual's code block that holds it.
example() {
	local block
	block=$(<"/opt/vm/${2:-service}.md")
	[[ $block == *"$1"* ]] || return
	local before=${block%%"$1"*} after=${block#*"$1"}
	before=${before##*'```'}
	echo "${before#*$'\n'}$1${after%%'```'*}"
}

# follow TEXT: runs that block. Everything here is root already.
follow() {
	local commands
	commands=$(example "$1")
	bash -ec "${commands//sudo /}"
}

# edit_unit UNIT TEXT [PAGE]: leaves that block where `systemctl edit` would.
edit_unit() {
	mkdir -p "/etc/systemd/system/$1.service.d"
	example "${@:2}" >"/etc/systemd/system/$1.service.d/override.conf"
}

admit() {
	USER=$1 follow usermod
}

# run_dpkg ARGUMENT...: the maintainer scripts ignore systemd's failures, so any complaint counts.
run_dpkg() {
	local said
	if ! said=$(dpkg "$@" 2>&1) || grep -qiE 'fail|error|could not' <<<"$said"; then
		echo "$said" >&2
		return 1
	fi
}

install_packages() {
	run_dpkg --install /opt/vm/debs/*.deb
}
