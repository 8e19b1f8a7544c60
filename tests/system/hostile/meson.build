peer = static_library('peer', files('peer.c', 'usage.c', 'witness.c'), dependencies: harness_dep, build_by_default: false)
peer_dep = declare_dependency(link_with: peer)

foreach name : ['compositor', 'misbehaviour', 'quotas', 'soak']
	system_tests += [['hostile-' + name, files('test_' + name + '.c'), peer_dep]]
endforeach

growth = executable('growth', 'growth.c', dependencies: [peer_dep, harness_dep], build_by_default: false)
benchmark('growth', growth, env: test_env, timeout: 0)
