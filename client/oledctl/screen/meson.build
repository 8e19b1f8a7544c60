# All but the command line and the daemon, for unit tests, fuzzers and benchmarks too.
screen_engine_needs = [render_dep, picture_dep, threads, libm]
screen_engine = static_library(
	'screen-engine',
	files(
		'condition.c',
		'document.c',
		'figure.c',
		'layout.c',
		'screen.c',
		'sheet.c',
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
		'widgets/bar.c',
		'widgets/brush.c',
		'widgets/caption.c',
		'widgets/field.c',
		'widgets/gauge.c',
		'widgets/geometry.c',
		'widgets/graph.c',
		'widgets/group.c',
		'widgets/icon.c',
		'widgets/icon_set.c',
		'widgets/icons.c',
		'widgets/image.c',
		'widgets/number.c',
		'widgets/rule.c',
		'widgets/stamp.c',
		'widgets/text.c',
		'widgets/widget.c',
		'widgets/wrap.c',
	),
	dependencies: screen_engine_needs,
	c_args: strict,
)
screen_engine_dep = declare_dependency(link_with: screen_engine, dependencies: screen_engine_needs)

screen_needs = [screen_engine_dep, oledctl_core_dep, draw_dep]
screen = static_library(
	'screen',
	files('command.c', 'locate.c', 'peek.c', 'show.c'),
	dependencies: screen_needs,
	c_args: strict,
)
screen_dep = declare_dependency(link_with: screen, dependencies: screen_needs)
