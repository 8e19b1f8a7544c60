# shellcheck shell=bash

# check_together NAME COMMAND ARGUMENT...: one check for each argument, all at once. They form a pipeline rather than
# background jobs, so that Ctrl-C reaches them all.
check_together() {
	(($# > 2)) || return 0
	{ check "$1 $3" "$2" "$3" >&3 | check_together "$1" "$2" "${@:4}"; } 3>&1
}
