# shellcheck shell=bash
# Builds the Debian packages of the tree as it stands.

source_archive() {
	tar --create --sort=name --mtime=@0 --exclude-vcs --exclude='./build*' --exclude=__pycache__ \
		--exclude=.mypy_cache .
}

# Into build-package/, unless those there are of the same source.
build_debs() (
	digest=$(source_archive | sha256sum)
	[[ -f build-package/source.sha256 && $(<build-package/source.sha256) == "$digest" ]] && exit
	echo "Building the packages; the log is in build-package/build.log"
	umask 022
	rm -rf build-package
	mkdir -p build-package/oledd
	source_archive | tar --extract --touch --no-same-owner --directory=build-package/oledd

	# debhelper gives the build an empty home, where ccache would find nothing.
	if command -v ccache >/dev/null; then
		CCACHE_DIR=$(ccache --get-config cache_dir)
		export CCACHE_DIR
	fi
	export DEB_BUILD_OPTIONS=${DEB_BUILD_OPTIONS:-noautodbgsym}
	env --chdir=build-package/oledd dpkg-buildpackage --no-sign >build-package/build.log 2>&1 ||
		die "$(tail -n 60 build-package/build.log)"
	rm -rf build-package/oledd
	echo "$digest" >build-package/source.sha256
)
