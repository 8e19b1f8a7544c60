if not get_option('fuzzers')
	subdir_done()
endif

# Name: sources, dependencies, and the functions that the target replaces. tests/fuzz/run sets the build up.
fuzzers = {
	'config': [['config.c', 'typed_file.c'], config_dep, ['access']],
	'pnm': [['pnm.c'], picture_dep, []],
	'profile': [['profile.c', 'typed_file.c'], panel_dep, []],
	'protocol': [['protocol.c'], protocol_dep, []],
	'screen': [['screen.c', 'typed_file.c'], screen_engine_dep, ['file_read', 'posix_spawn', 'source_start']],
	'state': [['state.c'], state_dep, []],
	'touch': [['touch.c'], input_dep, []],
}

foreach name, fuzzer : fuzzers
	link_args = ['-fsanitize=fuzzer']
	foreach function : fuzzer[2]
		link_args += '-Wl,--wrap=' + function
	endforeach
	executable('fuzz-' + name, fuzzer[0], dependencies: fuzzer[1], link_args: link_args, build_by_default: false)
endforeach
