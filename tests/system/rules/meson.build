rules_link_args = []
foreach function : [
	'clock_now', 'clock_poll_timeout', 'panel_finish', 'panel_get_fd', 'panel_get_report', 'panel_start', 'panel_stop',
	'panel_submit', 'poll', '__poll_chk', 'statfs64', 'timer_finish', 'timer_init', 'writer_save',
]
	rules_link_args += '-Wl,--wrap=' + function
endforeach
system_tests += [[
	'rules',
	files('model.c', 'test_rules.c', 'world.c'),
	[daemon_dep, oled_static_dep, declare_dependency(link_args: rules_link_args)],
]]
