scdoc = find_program('scdoc', required: get_option('man-pages'), native: true)
if not scdoc.found()
	subdir_done()
endif

# Every NAME.SECTION.scd here. After adding one, run `meson setup --reconfigure`, as ./run test does.
sources = run_command('env', '-C', meson.current_source_dir(), 'find', '.', '-name', '*.scd', check: true).stdout().split()
foreach source : sources
	page = source.split('/')[-1].substring(0, -4)
	custom_target(
		page,
		input: page + '.scd',
		output: page,
		command: scdoc,
		feed: true,
		capture: true,
		install: true,
		install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
	)
endforeach
