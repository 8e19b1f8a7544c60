unit_tests += [['oledctl-streams', files('streams.c'), manage_dep]]
