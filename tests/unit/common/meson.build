foreach name : ['ini', 'protocol', 'value']
	unit_tests += [['common-' + name, files(name + '.c'), protocol_dep]]
endforeach
unit_tests += [['common-spelling', files('spelling.c'), config_dep]]
