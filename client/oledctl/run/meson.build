run_needs = [oledctl_core_dep, ui_dep, emulator_dep, threads]

run_lib = static_library(
	'run',
	files('call.c', 'capture.c', 'command.c', 'filter.c', 'i2c.c', 'program.c', 'trap.c'),
	dependencies: run_needs,
	c_args: strict,
)

run_dep = declare_dependency(link_with: run_lib, dependencies: run_needs)
