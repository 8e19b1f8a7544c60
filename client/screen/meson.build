# All but the command line and the daemon, for unit tests, fuzzers and benchmarks too.
screen_engine_needs = [ui_dep, threads, libm]
screen_engine = static_library(
	'screen-engine',
	files(
		'binding.c',
		'condition.c',
		'control.c',
		'document.c',
		'screen.c',
		'sources/builtin.c',
		'sources/disk.c',
		'sources/network.c',
		'sources/probe.c',
		'sources/sensors.c',
		'sources/source.c',
		'sources/system.c',
		'sources/user.c',
		'sources/worker.c',
		'template.c',
		'values.c',
	),
	dependencies: screen_engine_needs,
	c_args: strict,
)
screen_engine_dep = declare_dependency(link_with: screen_engine, dependencies: screen_engine_needs)
