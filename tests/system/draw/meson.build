system_tests += [
	['draw-demo', files('test_demo.c'), []],
]
