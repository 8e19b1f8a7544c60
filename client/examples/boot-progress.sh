#!/bin/sh
# An appliance's display from power-on to power-off. Call it from boot, update and shutdown scripts:
#
#   boot-progress.sh logo FILE
#   boot-progress.sh step 40 'Starting network'
#   installer | boot-progress.sh update        the installer prints lines such as "42 Writing firmware"
#   boot-progress.sh notice 'Safe to unplug'   with on-exit = keep, this outlasts the daemon
#
# The exit status is oledctl's, and no call waits more than a moment for a display that is not there.
set -u

show() {
	command=$1
	shift
	oledctl "$command" --name boot --wake --wait 1s -- "$@"
}

stage=${1:-}
[ $# -eq 0 ] || shift
case $stage in
logo) show image "$@" ;;
step) show progress "$@" ;;
notice) show text "$@" ;;
update) show progress - Updating ;;
*) echo "usage: $0 logo FILE | step PERCENT TEXT | update | notice LINE..." >&2; exit 2 ;;
esac
