system_tests += [['golden', files('test_golden.c'), [cairo, dependency('glib-2.0', include_type: 'system')]]]
