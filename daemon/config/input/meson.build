input_config_dep = declare_dependency(dependencies: [input_dep, sim_dep])
