scene_library = static_library(
	'scene',
	files('account.c', 'compose.c', 'mask.c', 'route.c', 'scene.c', 'surface.c', 'trace.c'),
	dependencies: [common_dep, pixman],
	c_args: strict,
)
scene_dep = declare_dependency(link_with: scene_library, dependencies: [common_dep, pixman])
