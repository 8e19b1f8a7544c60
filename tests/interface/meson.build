spied_on = ['ini_section_type', 'ini_check_keys', 'ini_keyword', 'getopt_long']
spy_flags = '-Wl,--wrap=' + ',--wrap='.join(spied_on)

interface_programs = [executable('describe', 'describe.c', dependencies: [oledctl_commands_dep, doctor_dep], build_by_default: false)]
foreach name, program : {'oledd': oledd_dep, 'oledctl': [oledctl_dep, doctor_dep]}
	interface_programs += executable(
		name + '-spy',
		'spy.c',
		dependencies: program,
		link_args: spy_flags,
		build_by_default: false,
	)
endforeach
alias_target('interface-programs', interface_programs)

test('interface', find_program('check.py'), depends: interface_programs, suite: 'system', env: test_env, timeout: 600)
