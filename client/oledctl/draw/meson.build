draw_needs = [oledctl_core_dep, ui_dep]

draw = static_library(
	'draw',
	files(
		'commands.c',
		'feed.c',
		'image.c',
		'lettering.c',
		'line_page.c',
		'log.c',
		'notify.c',
		'picture_file.c',
		'play.c',
		'progress.c',
		'test.c',
		'text.c',
	),
	dependencies: draw_needs,
	c_args: strict,
)

draw_dep = declare_dependency(link_with: draw, dependencies: draw_needs)

qr_needs = [draw_dep, dependency('libqrencode', include_type: 'system')]
qr_dep = declare_dependency(link_with: static_library('qr', 'qr.c', dependencies: qr_needs, c_args: strict), dependencies: qr_needs)
