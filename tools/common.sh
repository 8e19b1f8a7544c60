# shellcheck shell=bash
# Sourced by the scripts behind ./run. They all work from the top of the tree.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# shellcheck source=tools/checks.sh
source tools/checks.sh

# Downloads and Debian roots. Delete it to fetch them again.
cache=$(realpath -m build-cache)

# Lets one build directory reuse the objects of another.
export CCACHE_NOHASHDIR=1

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# packages PURPOSE...: one name a line.
packages() {
	local purpose
	for purpose; do
		awk -v purpose="$purpose" '$1 == purpose { found = 1; for (i = 2; i <= NF; i++) print $i }
			END { exit !found }' tools/packages.txt || die "tools/packages.txt has no purpose '$purpose'"
	done | sort -u
}

need_for_build() {
	tools/need build libraries fonts "$@"
}

# shellcheck disable=SC2120 # more purposes are optional
need_for_tests() {
	need_for_build test-libraries test "$@"
}

# alone NAME COMMAND...: waits until no other script works on NAME, so that steps can run side by side.
alone() {
	mkdir -p "$cache"
	{
		flock 9
		"${@:2}" 9>&-
	} 9>"$cache/${1//\//-}.lock"
}

# configure DIRECTORY [MESON OPTION...]: speaks only when it fails.
configure() {
	alone "$1" set_up "$@"
}

set_up() {
	local directory=$1 output again=()
	shift
	if [[ -f $directory/build.ninja ]]; then
		(($# > 0)) && ! grep -sqxF -- "$*" "$directory/last-options" || return 0
		again=(--reconfigure)
	fi
	output=$(meson setup "${again[@]}" "$@" "$directory" 2>&1) || die "$output"
	echo "$*" >"$directory/last-options"
}

# compile DIRECTORY [TARGET...]: shows progress only on a terminal.
compile() {
	local progress='^(\[[0-9]+/[0-9]+\] |ninja: (Entering|no work))'
	if [[ -t 1 ]]; then
		alone "$1" ninja -C "$@"
	else
		alone "$1" ninja -C "$@" | { grep -Ev "$progress" || true; }
	fi
}

# Test programs are not built by default.
compile_with_tests() {
	local programs
	mapfile -t programs < <(tools/meson-tests.py programs "$@")
	compile "$1" all "${programs[@]}"
}

# run_tests DIRECTORY [MESON TEST OPTION...]: records every cmocka case. Tests mostly wait, so they outnumber the cores.
run_tests() {
	local status=0
	rm -f "$1/meson-logs/testlog.json"
	meson test --no-rebuild --print-errorlogs --num-processes $((3 * $(nproc))) -C "$@" || status=$?
	if [[ ! -f $1/meson-logs/testlog.json ]]; then
		echo "No test ran. 'meson test -C $1 --list' gives their names." >&2
		return 1
	fi
	tools/meson-tests.py cases "$1" >>"$TALLY"
	return "$status"
}

# cached NAME RECIPE COMMAND...: runs COMMAND to fill the directory $cache/NAME, unless it has for the same RECIPE.
cached() {
	alone "$1" fill_cache "$@"
}

fill_cache() {
	local directory=$cache/$1 recipe=$2
	shift 2
	[[ -f $directory.recipe && $(<"$directory.recipe") == "$recipe" ]] && return
	echo "Fetching ${directory#"$PWD/"}"
	rm -rf "$directory" "$directory.recipe"
	mkdir -p "$directory"
	"$@" "$directory"
	echo "$recipe" >"$directory.recipe"
}

# debian_root TARGET PACKAGES [MMDEBSTRAP OPTION...]: of this machine's release, so that what is built here runs there.
debian_root() {
	local target=$1 include=$2 release
	shift 2
	release=${DEBIAN_RELEASE:-$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)}
	mmdebstrap --quiet --include="${include//$'\n'/,}" --dpkgopt=force-unsafe-io "$@" "$release" "$target"
}

# adopt_checks LOG: counts the checks that another machine or root printed. Its last word shows that all of them ran.
adopt_checks() {
	grep -E '^(pass|fail) ' "$1" >>"$TALLY" || true
	grep -qx finished "$1"
}
