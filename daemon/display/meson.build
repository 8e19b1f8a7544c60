display_library = static_library(
	'display',
	files('controls.c', 'describe.c', 'display.c', 'displays.c', 'hardware.c', 'saving.c'),
	dependencies: [state_dep, input_dep, panel_dep, sim_dep, loop_dep],
	c_args: strict,
)
display_dep = declare_dependency(link_with: display_library, dependencies: [state_dep, input_dep, panel_dep, sim_dep, loop_dep])
