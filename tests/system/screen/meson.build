foreach name : ['command', 'examples', 'input', 'shell']
	system_tests += [['screen-' + name, files('panel.c', 'test_' + name + '.c'), []]]
endforeach
