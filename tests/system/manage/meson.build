manage_support = static_library('manage-support', 'expect.c', 'tmux.c', dependencies: harness_dep, build_by_default: false)
foreach name : ['usage', 'panel', 'following', 'completion']
	system_tests += [['manage-' + name, files('test_' + name + '.c'), declare_dependency(link_with: manage_support)]]
endforeach
