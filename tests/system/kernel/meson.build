if is_variable('fake_kernel_dep')
	foreach name : ['adapters', 'bad_input', 'boards', 'doctor', 'doctor_config', 'doctor_questions', 'modules', 'several']
		sources = files('test_' + name + '.c', 'module.c', '../manage/tmux.c')
		system_tests += [['kernel-' + name.replace('_', '-'), sources, [fake_kernel_dep, daemon_dep]]]
	endforeach
endif
