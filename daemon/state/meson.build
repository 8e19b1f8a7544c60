state_library = static_library(
	'state',
	files('brightness_file.c', 'crash_guard.c', 'record.c', 'scene_file.c', 'surfaces_file.c', 'wear_file.c', 'writer.c'),
	dependencies: [care_dep, scene_dep, loop_dep],
	c_args: strict,
)
state_dep = declare_dependency(link_with: state_library, dependencies: [care_dep, scene_dep, loop_dep])
