common = static_library(
	'common',
	files('clock.c', 'damage.c', 'error.c', 'file.c', 'ini.c', 'ini_keys.c', 'log.c', 'module.c', 'suggest.c', 'thread.c', 'utf8.c', 'value.c'),
	include_directories: root,
	c_args: strict,
)

# Apart, so that only this is rebuilt for another prefix.
paths = static_library(
	'paths',
	'paths.c',
	include_directories: root,
	c_args: [
		strict,
		'-DOLEDD_DATA_DIRECTORY="@0@"'.format(data_dir),
		'-DOLEDD_MODULE_DIRECTORY="@0@"'.format(module_dir),
		'-DOLEDD_CONFIG_DIRECTORY="@0@"'.format(config_dir),
	],
)

common_dep = declare_dependency(link_with: [paths, common], include_directories: root, dependencies: [threads, libdl])
