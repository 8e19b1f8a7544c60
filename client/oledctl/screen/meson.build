screen_needs = [screen_engine_dep, oledctl_core_dep, draw_dep, manage_dep, emulator_dep]
screen = static_library(
	'screen',
	files('command.c', 'peek.c', 'preview.c', 'show.c', 'values.c'),
	dependencies: screen_needs,
	c_args: strict,
)
screen_dep = declare_dependency(link_with: screen, dependencies: screen_needs)
