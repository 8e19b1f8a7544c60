project(
	'oledd',
	'c',
	version: '1.1.0',
	license: 'MIT',
	meson_version: '>= 0.61',
	default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
prefix = get_option('prefix')
data_dir = prefix / get_option('datadir') / 'oledd'
module_dir = prefix / get_option('libdir') / 'oledd'
config_dir = prefix / get_option('sysconfdir') / 'oledd'

add_project_arguments('-D_GNU_SOURCE', '-DOLEDD_VERSION="@0@"'.format(meson.project_version()), language: 'c')
if get_option('b_sanitize') != 'none'
	add_project_arguments('-include', meson.project_source_root() / 'common/sanitizers.h', language: 'c')
endif

# For the product's source. Tests get only -Wall -Wextra.
strict = [
	'-Wconversion',
	'-Wformat=2',
	'-Wmissing-prototypes',
	'-Wshadow',
	'-Wstrict-prototypes',
	'-Wundef',
	'-Wvla',
	'-Wwrite-strings',
]

# Every include is written from the top of the tree.
root = include_directories('.')

libm = cc.find_library('m', required: false)
libdl = cc.find_library('dl', required: false)
threads = dependency('threads')
libsystemd = dependency('libsystemd', include_type: 'system')
libgpiod = dependency('libgpiod', version: '>= 1.5', include_type: 'system')
libevdev = dependency('libevdev', include_type: 'system')
pixman = dependency('pixman-1', include_type: 'system')
cairo = dependency('cairo', include_type: 'system')

subdir('common')
subdir('protocol')
subdir('emulator')
subdir('conf')
subdir('daemon')
subdir('client')
subdir('doctor')
subdir('bin')

# The same programs again, at the top of the build tree, and told where that keeps their files.
uninstalled = static_library(
	'uninstalled',
	'bin/uninstalled.c',
	c_args: [strict, '-DBUILD_ROOT="@0@"'.format(meson.project_build_root())],
)
foreach name, program : programs
	executable(name, dependencies: program, link_whole: uninstalled, link_depends: name == 'oledctl' ? modules : [], c_args: strict)
endforeach

meson.add_devenv({'OLED_DATA_DIRECTORY': meson.project_build_root() / 'conf'})

subdir('systemd')
subdir('docs')

cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
	subdir('tests')
endif
