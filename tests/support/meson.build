# Tests leave the fields that do not matter at zero.
test_dep = declare_dependency(dependencies: [cmocka, common_dep], compile_args: '-Wno-missing-field-initializers')

harness = static_library('harness', files('events.c', 'harness.c', 'shot.c'), dependencies: [test_dep, protocol_dep])
harness_dep = declare_dependency(link_with: harness, dependencies: [test_dep, protocol_dep])

subdir('kernel')
