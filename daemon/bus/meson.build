bus_lib = static_library(
	'bus',
	['bus.c', 'i2c.c', 'i2c_message.c', 'parallel.c', 'shared_line.c', 'spi.c'],
	c_args: strict,
	dependencies: host_dep,
)
bus_dep = declare_dependency(link_with: bus_lib, dependencies: host_dep)
