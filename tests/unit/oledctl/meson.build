unit_tests += [['oledctl-capture', files('test_capture.c'), run_dep]]
unit_tests += [['oledctl-streams', files('test_streams.c'), manage_dep]]
