foreach name : ['care', 'lifecycle']
	system_tests += [['daemon-' + name, files('test_' + name + '.c'), []]]
endforeach
