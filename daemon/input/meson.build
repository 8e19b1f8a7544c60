input_needs = [host_dep, loop_dep, libevdev, libsystemd, threads]
input_library = static_library(
	'input',
	'button.c',
	'encoder.c',
	'fingers.c',
	'ft6336u.c',
	'gesture.c',
	'gt911.c',
	'input.c',
	'keys.c',
	'line_watch.c',
	'settings.c',
	'touch_pace.c',
	'touch_port.c',
	'touch_reader.c',
	'touch_report.c',
	'touch_thread.c',
	'touchscreen.c',
	'uinput.c',
	c_args: strict,
	dependencies: input_needs,
)
input_dep = declare_dependency(link_with: input_library, dependencies: input_needs)
