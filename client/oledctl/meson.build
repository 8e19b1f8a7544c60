subdir('core')

oledctl_groups = []
oledctl_flags = []
foreach folder : ['render', 'picture', 'draw', 'manage', 'screen', 'menu', 'doctor']
	if import('fs').exists(folder / 'meson.build')
		subdir(folder)
	endif
	if is_variable(folder + '_dep')
		oledctl_groups += get_variable(folder + '_dep')
		oledctl_flags += '-DWITH_' + folder
	endif
endforeach

oledctl_commands_dep = declare_dependency(
	sources: files('commands.c'),
	dependencies: [oledctl_core_dep, oledctl_groups],
	compile_args: oledctl_flags,
)
oledctl_dep = declare_dependency(sources: files('main.c'), dependencies: oledctl_commands_dep)

subdir('completions')
