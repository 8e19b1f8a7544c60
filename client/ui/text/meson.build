render_needs = [
	common_dep,
	cairo,
	libm,
	dependency('pangocairo', version: '>= 1.44', include_type: 'system'),
	dependency('pangoft2', include_type: 'system'),
	dependency('fontconfig', include_type: 'system'),
]

render = static_library(
	'render',
	files(
		'clean.c',
		'face.c',
		'fit.c',
		'font.c',
		'fontmap.c',
		'passage.c',
		'row.c',
		'scroll.c',
		'sign.c',
		'text.c',
	),
	dependencies: render_needs,
	c_args: strict,
)

# The fonts are listed so that whatever draws text has them built first.
render_dep = declare_dependency(link_with: render, dependencies: render_needs, sources: fonts)
