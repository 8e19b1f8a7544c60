subdir('core')
subdir('draw')
subdir('manage')
subdir('screen')
subdir('ask')
subdir('run')
subdir('completions')

oledctl_commands_dep = declare_dependency(
	sources: files('commands.c'),
	dependencies: [draw_dep, screen_dep, ask_dep, run_dep, manage_dep],
)
oledctl_dep = declare_dependency(sources: files('main.c'), dependencies: oledctl_commands_dep)
