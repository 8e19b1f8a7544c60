sim_lib = static_library(
	'sim',
	files(
		'board/clock.c',
		'board/delivery.c',
		'board/i2c.c',
		'board/inputs.c',
		'board/outputs.c',
		'board/pins.c',
		'board/spi.c',
		'inspect.c',
		'sim.c',
		'upset.c',
	),
	c_args: strict,
	dependencies: [emulator_dep, threads],
)

sim_dep = declare_dependency(link_with: sim_lib, dependencies: [emulator_dep, threads])
