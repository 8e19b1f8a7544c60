system_tests += [
	['values-machines', files('test_machines.c'), screen_engine_dep],
	['values-services', files('test_services.c'), []],
	['values-command', files('test_command.c'), []],
]

# Stands in for ZFS's own library, under a name that no real one has yet.
test_env.prepend('LD_LIBRARY_PATH', meson.current_build_dir())
shared_library('zfs', 'libzfs.c', soversion: 12)
