system_tests += [
	['panels-every-profile', files('test_every_profile.c'), panel_rig_dep],
	['panels-luma', files('test_luma.c'), sim_rig_dep],
	['panels-manual', files('test_manual.c'), panel_rig_dep],
]
