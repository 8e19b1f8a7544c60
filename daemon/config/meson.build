subdir('panel')
subdir('input')

config_library = static_library(
	'config',
	files('boards.c', 'care_sections.c', 'claims.c', 'config.c'),
	dependencies: [panel_config_dep, input_config_dep, care_dep],
	c_args: strict,
)
config_dep = declare_dependency(link_with: config_library, dependencies: [panel_config_dep, input_config_dep, care_dep])
