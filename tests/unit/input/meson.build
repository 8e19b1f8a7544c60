input_test_needs = [daemon_dep, test_dep]
input_test_dep = declare_dependency(
	link_with: static_library(
		'input-test',
		files('sections.c', 'transcript.c'),
		dependencies: input_test_needs,
		build_by_default: false,
	),
	dependencies: input_test_needs,
)
input_rig_dep = declare_dependency(
	sources: files('fake_uinput.c', 'rig.c'),
	link_args: '-Wl,--wrap=open64',
	dependencies: input_test_dep,
)

foreach name : ['chips', 'contacts', 'fingers', 'pace', 'reports', 'sections']
	unit_tests += [['input-' + name, files('test_' + name + '.c'), input_test_dep]]
endforeach
foreach name : ['keys', 'touchscreen']
	unit_tests += [['input-' + name, files('test_' + name + '.c'), input_rig_dep]]
endforeach
