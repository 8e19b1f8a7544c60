# shellcheck shell=bash
# Counts checks. Each leaves a line in the file $TALLY that starts with "pass", "fail" or "skip".

die() {
	echo "$*" >&2
	exit 1
}

# Makes the script end on "N passed, N failed", and hand its checks on to a script that called it.
count_checks() {
	outer_tally=${TALLY:-}
	TALLY=$(mktemp)
	export TALLY
	trap 'summarise_checks $?' EXIT
}

summarise_checks() {
	if (($1 != 0)) && ! grep -q ^fail "$TALLY"; then
		echo "fail $0 stopped with status $1" >>"$TALLY"
	fi
	[[ -s $TALLY ]] || echo "fail $0 checked nothing" >>"$TALLY"
	[[ -z $outer_tally ]] || cat "$TALLY" >>"$outer_tally"

	local status=0
	awk -v prefix="${outer_tally:+in this step, }" '{ count[$1]++ } $1 != "pass" { print }
		END { printf "%s%d passed, %d failed\n", prefix, count["pass"], count["fail"]; exit count["fail"] > 0 }' \
		"$TALLY" || status=1
	rm -f "$TALLY"
	exit "$status"
}

# attempt COMMAND...: leaves its status in $outcome. Unlike `if COMMAND`, a function still stops at its first error.
attempt() {
	set +e
	(
		set -e
		"$@"
	)
	outcome=$?
	set -e
}

# check NAME COMMAND...: one check. The script goes on whatever the result.
check() {
	local name=$1 started=$SECONDS verdict=pass
	shift
	attempt "$@"
	((outcome == 0)) || verdict=fail
	echo "$verdict $name" >>"$TALLY"
	echo "$verdict $name ($((SECONDS - started)) s)"
}

# expect WHAT WANTED FOUND
expect() {
	[[ $3 == "$2" ]] || die "$1: wanted '$2', found '$3'"
}

# eventually COMMAND...: repeats it until it succeeds. Only a failing check waits the whole time.
eventually() {
	local deadline=$((SECONDS + ${PATIENCE:-60}))
	while ((SECONDS < deadline)); do
		("$@") >/dev/null 2>&1 && return
		sleep 0.2
	done
	"$@" || die "gave up waiting for: $*"
}
