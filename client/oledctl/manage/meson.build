manage = static_library(
	'manage',
	files('export.c', 'light.c', 'manage.c', 'raster.c', 'screenshot.c', 'status.c', 'surfaces.c', 'wear.c'),
	dependencies: [oledctl_core_dep, libevdev],
	c_args: strict,
)
manage_dep = declare_dependency(link_with: manage, dependencies: [oledctl_core_dep, libevdev])
