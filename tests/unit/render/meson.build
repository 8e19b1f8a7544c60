unit_tests += [
	['text-clean', files('clean.c'), render_dep],
	['text-layout', files('text.c'), render_dep],
	['shades', files('shades.c'), render_dep],
	['picture', files('picture.c'), picture_dep],
]
