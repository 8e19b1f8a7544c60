# Static, as no preloaded library could catch it, and so never sanitized.
oled_program = executable(
	'oled-program',
	'program.c',
	link_args: '-static',
	override_options: ['b_sanitize=none'],
)

system_tests += [['run', files('test_run.c'), []]]
if is_variable('fake_kernel_dep')
	system_tests += [['run-buses', files('test_buses.c'), fake_kernel_dep]]
endif
