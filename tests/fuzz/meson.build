# Name: sources, dependencies, and the functions that the target replaces. tests/fuzz/run sets the build up.
fuzzers = {
	'config': [['config.c', 'typed_file.c'], daemon_dep, ['access']],
	'lenient': [['lenient.c'], emulator_dep, []],
	'pnm': [['pnm.c'], picture_dep, []],
	'profile': [['profile.c', 'typed_file.c'], daemon_dep, []],
	'protocol': [['protocol.c'], protocol_dep, []],
	'requests': [
		['requests/audit.c', 'requests/invent.c', 'requests/requests.c', 'requests/rig.c'],
		daemon_dep,
		['clock_now', 'panel_finish', 'panel_get_fd', 'panel_get_report', 'panel_start', 'panel_stop', 'panel_submit',
		 'writer_save'],
	],
	'screen': [['screen.c', 'typed_file.c'], screen_engine_dep, ['file_read', 'posix_spawn', 'source_start']],
	'state': [['state.c'], daemon_dep, []],
	'touch': [['touch.c'], daemon_dep, []],
}

foreach name, fuzzer : fuzzers
	if not get_option('fuzzers')
		# Never built: it gives clang-tidy the flags.
		static_library('fuzz-' + name, fuzzer[0], dependencies: fuzzer[1], build_by_default: false)
		continue
	endif
	link_args = ['-fsanitize=fuzzer']
	foreach function : fuzzer[2]
		link_args += '-Wl,--wrap=' + function
	endforeach
	executable('fuzz-' + name, fuzzer[0], dependencies: fuzzer[1], link_args: link_args, build_by_default: false)
endforeach
