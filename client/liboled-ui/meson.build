# It keeps fonts and threads until the program ends, so it is never unloaded.
liboled_ui = shared_library(
	'oled-ui',
	files('dialogs.c', 'files.c', 'page.c', 'widgets.c'),
	dependencies: [screen_parts_dep, oled_dep],
	c_args: strict,
	link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'liboled-ui.map'],
	link_depends: 'liboled-ui.map',
	version: '0.0.0',
	soversion: '0',
	install: true,
)
install_headers('oled-ui.h')

# As another project sees it.
oled_ui_dep = declare_dependency(link_with: liboled_ui, include_directories: '.', dependencies: oled_dep)

import('pkgconfig').generate(
	liboled_ui,
	name: 'oled-ui',
	description: 'Text, widgets, dialogs and screens on the OLED panels that oledd drives',
	requires: 'oled',
)
