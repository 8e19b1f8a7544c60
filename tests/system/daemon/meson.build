foreach name : ['care', 'lifecycle']
	system_tests += [['daemon-' + name, files(name + '.c'), []]]
endforeach
