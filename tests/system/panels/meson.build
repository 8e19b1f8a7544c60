system_tests += [
	['panels-every-profile', files('every_profile.c'), panel_rig_dep],
	['panels-luma', files('luma.c'), sim_rig_dep],
	['panels-manual', files('manual.c'), panel_rig_dep],
]
