test_dep = declare_dependency(dependencies: [cmocka, common_dep])
harness_dep = test_dep
subdir('kernel')
