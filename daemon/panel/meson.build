panel_lib = static_library(
	'panel',
	[
		'brightness.c',
		'chip.c',
		'cover.c',
		'driver.c',
		'frame.c',
		'identify.c',
		'packing.c',
		'panel.c',
		'plan.c',
		'power.c',
		'refresh.c',
		'script.c',
		'scroll.c',
		'wires.c',
	],
	c_args: strict,
	dependencies: [profile_dep, loop_dep, libm],
)
panel_dep = declare_dependency(link_with: panel_lib, dependencies: [profile_dep, loop_dep, libm])
