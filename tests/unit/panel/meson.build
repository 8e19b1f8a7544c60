panel_rig = static_library(
	'panel-rig',
	['rig.c', 'trace.c'],
	dependencies: [test_dep, daemon_dep],
	build_by_default: false,
)
panel_rig_dep = declare_dependency(link_with: panel_rig, dependencies: daemon_dep)

foreach name : ['faults', 'healing', 'picture', 'plan', 'power', 'profile', 'worker']
	unit_tests += [['panel-' + name, files('test_' + name + '.c'), panel_rig_dep]]
endforeach

# It runs gzip.
system_tests += [['panel-scenes', files('test_scenes.c'), panel_rig_dep]]
