test_env = environment({
	'SOURCE_ROOT': meson.project_source_root(),
	'BUILD_ROOT': meson.project_build_root(),
	'OLED_DATA_DIRECTORY': meson.project_build_root() / 'conf',
	'G_DEBUG': 'fatal-criticals',
	'CMOCKA_MESSAGE_OUTPUT': 'TAP',
})

# Each folder adds ['NAME', sources, dependencies] to these. A unit test runs in one process, so it also runs under
# emulation for other architectures; a system test runs the real programs.
unit_tests = []
system_tests = []

subdir('support')
subdir('unit')
subdir('system')
subdir('interface')
subdir('golden')
subdir('wear')
subdir('bench')
subdir('vm')
subdir('fuzz')

foreach suite, tests : {'unit': unit_tests, 'system': system_tests}
	foreach entry : tests
		program = executable(
			suite + '-' + entry[0],
			entry[1],
			dependencies: [entry[2], suite == 'unit' ? test_dep : harness_dep],
			build_by_default: false,
		)
		test(entry[0], program, suite: suite, env: test_env, timeout: 600)
	endforeach
endforeach
