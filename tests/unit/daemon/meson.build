unit_tests += [
	['daemon-care', files('test_care.c'), care_dep],
	['daemon-config', files('test_config.c'), config_dep],
	['daemon-resume', files('test_resume.c'), [loop_dep, declare_dependency(link_args: '-Wl,--wrap=clock_gettime')]],
	['daemon-scene', files('test_scene.c', 'stage.c'), scene_dep],
	['daemon-state', files('test_state.c', 'stage.c'), state_dep],
]
