# A sanitizer's libraries cannot be preloaded into Python, and its figures would mean nothing.
if is_variable('fake_kernel') and get_option('b_sanitize') == 'none'
	executable('play', 'play.c', dependencies: [oled_dep, common_dep])
	executable('crowd', 'crowd.c', dependencies: [oled_dep, common_dep])
	executable('replay', 'replay.c', dependencies: sim_dep)
	shared_module('fake-uinput', 'uinput.c', dependencies: fake_kernel_deps)
	shared_module(
		'touched-kernel',
		'finger.c',
		link_whole: fake_kernel_core,
		link_args: '-Wl,--exclude-libs,libsim.a:libemulator.a:libcommon.a',
		dependencies: fake_kernel_deps,
	)

	system_tests += [['bench', files('test_smoke.c'), []]]
endif
