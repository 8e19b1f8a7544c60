loop_library = static_library(
	'loop',
	files('resume_watch.c', 'timer.c'),
	dependencies: [common_dep, libsystemd, threads],
	c_args: strict,
)
loop_dep = declare_dependency(link_with: loop_library, dependencies: [common_dep, libsystemd, threads])
