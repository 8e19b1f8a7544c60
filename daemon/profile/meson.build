profile_lib = static_library(
	'profile',
	['commands.c', 'controller.c', 'detect.c', 'lookup.c', 'profile.c', 'registers.c'],
	c_args: strict,
	dependencies: bus_dep,
)
profile_dep = declare_dependency(link_with: profile_lib, dependencies: bus_dep)
