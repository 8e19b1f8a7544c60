unit_tests += [['oledctl-streams', files('test_streams.c'), manage_dep]]
