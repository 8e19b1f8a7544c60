emulator_lib = static_library(
	'emulator',
	files(
		'breach.c',
		'chips.c',
		'commands.c',
		'emu.c',
		'glass.c',
		'i2c.c',
		'lenient.c',
		'module.c',
		'pointer.c',
		'ram.c',
		'supply.c',
		'touch/ft6336u.c',
		'touch/gt911.c',
		'touch/touch.c',
		'update.c',
	),
	c_args: strict,
	dependencies: common_dep,
)

emulator_dep = declare_dependency(link_with: emulator_lib, dependencies: common_dep)
