sim_rig_dep = declare_dependency(
	link_with: static_library('sim-rig', 'rig.c', dependencies: [sim_dep, test_dep], build_by_default: false),
	dependencies: sim_dep,
)

foreach name : ['board', 'breaches', 'glass', 'lenient', 'touch']
	unit_tests += [['sim-' + name, files('test_' + name + '.c'), sim_rig_dep]]
endforeach
