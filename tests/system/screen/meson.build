foreach name : ['command', 'examples', 'input', 'shell', 'surface']
	system_tests += [['screen-' + name, files('panel.c', 'test_' + name + '.c'), []]]
endforeach
