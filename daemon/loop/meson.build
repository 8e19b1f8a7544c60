loop_library = static_library(
	'loop',
	files('timer.c'),
	dependencies: [common_dep, libsystemd],
	c_args: strict,
)
loop_dep = declare_dependency(link_with: loop_library, dependencies: [common_dep, libsystemd])
