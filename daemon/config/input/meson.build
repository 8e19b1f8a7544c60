input_config_library = static_library(
	'input-config',
	'input_line.c',
	'key_sections.c',
	'touch_section.c',
	'../page_keyword.c',
	c_args: strict,
	dependencies: [input_dep, sim_dep],
)
input_config_dep = declare_dependency(link_with: input_config_library, dependencies: [input_dep, sim_dep])
