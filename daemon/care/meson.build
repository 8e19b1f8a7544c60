care_library = static_library(
	'care',
	files('care.c', 'frame.c', 'saver.c', 'settings.c', 'shift.c', 'wear.c'),
	dependencies: [common_dep, libm],
	c_args: strict,
)
care_dep = declare_dependency(link_with: care_library, dependencies: [common_dep, libm])
