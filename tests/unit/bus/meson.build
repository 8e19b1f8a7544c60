if is_variable('fake_kernel_dep')
	foreach name : ['gpio', 'i2c', 'parallel', 'spi']
		sources = files('test_' + name + '.c', 'transfer.c')
		unit_tests += [['bus-' + name, sources, [daemon_dep, fake_kernel_dep, harness_dep]]]
	endforeach
endif
