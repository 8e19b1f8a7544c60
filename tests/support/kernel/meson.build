# It serves stat() and stat64() with one struct, which holds only on 64-bit machines.
if cc.sizeof('long') == 8
	fake_kernel_deps = [sim_dep, threads, cc.find_library('dl', required: false)]
	fake_kernel_core = static_library(
		'fake-kernel-core',
		files(
			'board.c',
			'board_parse.c',
			'descriptor.c',
			'files.c',
			'gpio.c',
			'i2c.c',
			'interpose.c',
			'lines.c',
			'module.c',
			'spi.c',
			'watcher.c',
		),
		gnu_symbol_visibility: 'hidden',
		dependencies: fake_kernel_deps,
	)
	fake_kernel = shared_module(
		'fake-kernel',
		link_whole: fake_kernel_core,
		link_args: '-Wl,--exclude-libs,libsim.a:libemulator.a:libcommon.a',
		dependencies: fake_kernel_deps,
	)
	# A test that links this is on the fake kernel itself.
	fake_kernel_dep = declare_dependency(
		sources: files('fake.c'),
		link_whole: fake_kernel_core,
		dependencies: fake_kernel_deps,
	)
endif
