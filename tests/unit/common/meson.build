foreach name : ['ini', 'protocol', 'value']
	unit_tests += [['common-' + name, files('test_' + name + '.c'), protocol_dep]]
endforeach
unit_tests += [['common-spelling', files('test_spelling.c'), daemon_dep]]
unit_tests += [['common-limits', files('test_limits.c'), render_dep.partial_dependency(compile_args: true, includes: true)]]
