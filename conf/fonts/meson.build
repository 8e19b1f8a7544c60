fonts = custom_target(
	'fonts',
	input: 'oled-small.txt',
	output: ['oled-small.otb', 'oled-small-mono.otb'],
	command: [find_program('make-otb.py'), '@INPUT@', '@OUTPUT@'],
	build_by_default: true,
	install: true,
	install_dir: data_dir / 'fonts',
)
