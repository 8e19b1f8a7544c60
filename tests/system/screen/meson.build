foreach name : ['command', 'examples', 'input', 'shell', 'surface']
	system_tests += [['screen-' + name, files('panel.c', 'test_' + name + '.c'), []]]
endforeach
system_tests += [['screen-preview', files('test_preview.c'), declare_dependency(link_with: manage_support)]]
