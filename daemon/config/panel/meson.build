panel_config_dep = declare_dependency(dependencies: [panel_dep, sim_dep])
