foreach name : ['address', 'feeds', 'file', 'links', 'manual', 'ready', 'sources', 'turns', 'values', 'widgets']
	unit_tests += [['screen-' + name, files('rig.c', 'test_' + name + '.c'), screen_engine_dep]]
endforeach

# It starts commands.
system_tests += [['screen-controls', files('rig.c', 'test_controls.c'), screen_engine_dep]]
