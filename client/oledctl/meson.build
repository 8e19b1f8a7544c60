subdir('core')
subdir('draw')
subdir('manage')
subdir('screen')
subdir('menu')
subdir('run')
subdir('completions')

oledctl_commands_dep = declare_dependency(
	sources: files('commands.c'),
	dependencies: [draw_dep, screen_dep, menu_dep, run_dep, manage_dep],
)
oledctl_dep = declare_dependency(sources: files('main.c'), dependencies: oledctl_commands_dep)
