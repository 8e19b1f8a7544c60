system_tests += [['draw-demo', files('test_demo.c'), []]]

foreach name : ['boot', 'commands', 'foreground', 'motion', 'pictures', 'refusals', 'text']
	system_tests += [['draw-' + name, files('glass.c', 'test_' + name + '.c'), []]]
endforeach
