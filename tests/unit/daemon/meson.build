unit_tests += [
	['daemon-care', files('test_care.c'), daemon_dep],
	['daemon-config', files('test_config.c'), daemon_dep],
	['daemon-resume', files('test_resume.c'), [daemon_dep, declare_dependency(link_args: '-Wl,--wrap=clock_gettime')]],
	['daemon-scene', files('test_scene.c', 'stage.c'), daemon_dep],
	['daemon-state', files('test_state.c', 'stage.c'), daemon_dep],
]
