system_tests += [['golden', files('test_golden.c'), [cairo, dependency('glib-2.0', include_type: 'system')]]]
shared_module('stopped-clock', 'stopped_clock.c', dependencies: common_dep.partial_dependency(includes: true))
