spied_on = ['ini_section_type', 'ini_check_keys', 'ini_keyword', 'getopt_long']
spy_flags = '-Wl,--wrap=' + ',--wrap='.join(spied_on)

linked_modules = [declare_dependency(sources: 'linked_modules.c', link_args: '-rdynamic')]
foreach name, group : command_groups
	linked_modules += declare_dependency(dependencies: group, link_args: '-Wl,--undefined=' + name + '_commands')
endforeach

interface_programs = [executable('describe', 'describe.c', dependencies: [oledctl_commands_dep, linked_modules], build_by_default: false)]
foreach name, program : {'oledd': oledd_dep, 'oledctl': [oledctl_dep, linked_modules]}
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
