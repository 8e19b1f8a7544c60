config_needs = [panel_dep, input_dep, sim_dep, care_dep]
config_library = static_library(
	'config',
	files(
		'boards.c', 'care_sections.c', 'claims.c', 'config.c', 'page_keyword.c',
		'input/input_line.c', 'input/key_sections.c', 'input/touch_section.c', 'panel/panel_section.c', 'panel/wiring.c',
	),
	dependencies: config_needs,
	c_args: strict,
)
config_dep = declare_dependency(link_with: config_library, dependencies: config_needs)
