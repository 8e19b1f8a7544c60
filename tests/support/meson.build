test_dep = declare_dependency(dependencies: [cmocka, common_dep])

harness = static_library('harness', files('events.c', 'harness.c', 'shot.c'), dependencies: [test_dep, protocol_dep])
harness_dep = declare_dependency(link_with: harness, dependencies: [test_dep, protocol_dep])

subdir('kernel')
