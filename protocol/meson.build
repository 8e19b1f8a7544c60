protocol = static_library(
	'protocol',
	files('codec.c', 'schema.c', 'memfd.c', 'packet.c'),
	dependencies: common_dep,
	c_args: strict,
)
protocol_dep = declare_dependency(link_with: protocol, dependencies: common_dep)
