system_tests += [['wear', files('test_system_screen.c'), [screen_engine_dep, daemon_dep]]]
