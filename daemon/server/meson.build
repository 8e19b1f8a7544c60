server_library = static_library(
	'server',
	files('client.c', 'closer.c', 'handle.c', 'listener.c', 'manage.c', 'outbox.c', 'report.c', 'request.c', 'server.c'),
	dependencies: [display_dep, protocol_dep],
	c_args: strict,
)
server_dep = declare_dependency(link_with: server_library, dependencies: [display_dep, protocol_dep])
