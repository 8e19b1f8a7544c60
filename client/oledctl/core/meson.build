oledctl_core = static_library(
	'oledctl-core',
	files(
		'canvas.c',
		'complete.c',
		'exit.c',
		'help.c',
		'json.c',
		'lines.c',
		'listing.c',
		'loop.c',
		'option.c',
		'parse.c',
		'presenter.c',
		'reader.c',
		'session.c',
		'signals.c',
		'words.c',
	),
	dependencies: oled_static_dep,
	c_args: strict,
)
oledctl_core_dep = declare_dependency(link_with: oledctl_core, dependencies: oled_static_dep)
