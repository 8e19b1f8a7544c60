# shellcheck shell=bash
# Builds against libgpiod 2: the system's if that is new enough, else conda-forge's.

fetch_libgpiod2() {
	command -v micromamba >/dev/null || die "This test needs libgpiod 2, and this system has" \
		"$(pkg-config --modversion libgpiod). Install micromamba, and the test will fetch version 2 from conda-forge;" \
		"or build libgpiod 2 yourself, and name its pkgconfig directory in PKG_CONFIG_PATH."
	micromamba create --quiet --yes --prefix "$1/conda" --override-channels --channel conda-forge libgpiod=2 >/dev/null

	# Only libgpiod itself: the environment's other libraries must not shadow the system's.
	mkdir -p "$1/lib/pkgconfig" "$1/include"
	cp -a "$1"/conda/lib/libgpiod.so* "$1/lib"
	cp "$1/conda/include/gpiod.h" "$1/include"
	sed "s|$1/conda|$1|" "$1/conda/lib/pkgconfig/libgpiod.pc" >"$1/lib/pkgconfig/libgpiod.pc"
	rm -rf "$1/conda"
}

configure_with_libgpiod2() {
	local options=()
	if ! pkg-config --atleast-version=2 libgpiod; then
		cached libgpiod2 "libgpiod=2" fetch_libgpiod2
		options=(-Dpkg_config_path="${cache:?}/libgpiod2/lib/pkgconfig")
	fi
	configure build-libgpiod2 -Dtests=enabled -Dwerror=true "${options[@]}"
}
