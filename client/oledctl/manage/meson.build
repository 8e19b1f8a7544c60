manage = static_library(
	'manage',
	files(
		'events.c',
		'export.c',
		'follow.c',
		'keyboard.c',
		'keys.c',
		'light.c',
		'manage.c',
		'mosaic.c',
		'raster.c',
		'screenshot.c',
		'simulate.c',
		'status.c',
		'surfaces.c',
		'terminal.c',
		'view.c',
		'watch.c',
		'wear.c',
	),
	dependencies: [oledctl_core_dep, libevdev],
	c_args: strict,
)
manage_dep = declare_dependency(link_with: manage, dependencies: [oledctl_core_dep, libevdev])

png_export_dep = declare_dependency(sources: files('png_export.c'), dependencies: [common_dep, dependency('libpng', include_type: 'system')])
