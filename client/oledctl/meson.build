subdir('core')
subdir('draw')
subdir('manage')
subdir('screen')
subdir('ask')
subdir('run')
subdir('completions')

oledctl_commands_dep = declare_dependency(
	link_with: static_library('commands', 'commands.c', dependencies: manage_dep, c_args: strict),
	dependencies: manage_dep,
)
oledctl_dep = declare_dependency(sources: files('main.c'), dependencies: oledctl_commands_dep)
