if is_variable('fake_kernel_dep')
	foreach name : ['adapters', 'bad_input', 'doctor', 'doctor_config', 'modules', 'several']
		sources = files('test_' + name + '.c', 'module.c')
		system_tests += [['kernel-' + name.replace('_', '-'), sources, [fake_kernel_dep, profile_dep]]]
	endforeach
endif
