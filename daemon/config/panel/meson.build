panel_config_lib = static_library(
	'panel-config',
	['panel_section.c', 'wiring.c'],
	c_args: strict,
	dependencies: [panel_dep, sim_dep],
)
panel_config_dep = declare_dependency(link_with: panel_config_lib, dependencies: [panel_dep, sim_dep])
