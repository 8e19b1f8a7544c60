host_lib = static_library('host', 'line_spec.c', c_args: strict, dependencies: common_dep)
host_dep = declare_dependency(link_with: host_lib, dependencies: common_dep)
