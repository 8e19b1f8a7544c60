system_tests += [['python', files('test_python.c'), []]]
