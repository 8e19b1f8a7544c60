unit_tests += [
	['daemon-care', files('care.c'), care_dep],
	['daemon-config', files('config.c'), config_dep],
	['daemon-resume', files('resume.c'), [loop_dep, declare_dependency(link_args: '-Wl,--wrap=clock_gettime')]],
	['daemon-scene', files('scene.c', 'stage.c'), scene_dep],
	['daemon-state', files('state.c', 'stage.c'), state_dep],
]
