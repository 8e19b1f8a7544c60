foreach name : ['address', 'file', 'manual', 'ready', 'sources', 'values', 'widgets']
	unit_tests += [['screen-' + name, files('rig.c', 'test_' + name + '.c'), screen_engine_dep]]
endforeach
