picture_needs = [
	render_dep,
	dependency('libpng', include_type: 'system'),
	dependency('libjpeg', include_type: 'system'),
	dependency('gdk-pixbuf-2.0', include_type: 'system'),
	dependency('libexif', include_type: 'system'),
	cc.find_library('gif', has_headers: 'gif_lib.h'),
]

picture = static_library(
	'picture',
	files(
		'dither.c',
		'file.c',
		'gif.c',
		'jpeg.c',
		'orientation.c',
		'other.c',
		'picture.c',
		'png.c',
		'pnm.c',
		'scaler.c',
		'sink.c',
		'source.c',
	),
	dependencies: picture_needs,
	c_args: strict,
)

picture_dep = declare_dependency(link_with: picture, dependencies: picture_needs)

# Whole, so that it is taken instead of picture.c.
lazy_picture_dep = declare_dependency(
	link_whole: static_library('lazy-picture', 'lazy.c', dependencies: render_dep, c_args: strict),
)
