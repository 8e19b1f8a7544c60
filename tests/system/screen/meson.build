foreach name : ['command', 'examples']
	system_tests += [['screen-' + name, files('test_' + name + '.c'), []]]
endforeach
