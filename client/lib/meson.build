oled_parts = static_library(
	'oled-parts',
	files('commit.c', 'connection.c', 'driver.c', 'event.c', 'explain.c', 'link.c', 'panel.c', 'receive.c', 'surface.c', 'delivery.c'),
	dependencies: [protocol_dep, cairo, libm],
	c_args: strict,
)

# oledctl holds its own copy, since it also makes requests that the library does not offer.
oled_static_dep = declare_dependency(link_with: oled_parts, dependencies: [protocol_dep, cairo, libm])

liboled = shared_library(
	'oled',
	link_whole: oled_parts,
	dependencies: [protocol_dep, cairo, libm],
	link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'liboled.map',
	link_depends: 'liboled.map',
	version: '0.0.0',
	soversion: '0',
	install: true,
)
install_headers('oled.h')

# As another project sees it.
oled_dep = declare_dependency(link_with: liboled, include_directories: '.', dependencies: cairo)

import('pkgconfig').generate(
	liboled,
	name: 'oled',
	description: 'Draw on the OLED panels that oledd drives',
	requires: 'cairo',
)
