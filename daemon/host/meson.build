host_lib = static_library(
	'host',
	['gpio.c', 'gpio_catalogue.c', 'i2cdev.c', 'line_spec.c', 'linux.c', 'node.c', 'spidev.c'],
	libgpiod.version().version_compare('>= 2') ? 'gpio_library_2.c' : 'gpio_library_1.c',
	c_args: strict,
	dependencies: [common_dep, libgpiod],
)
host_dep = declare_dependency(link_with: host_lib, dependencies: common_dep)
