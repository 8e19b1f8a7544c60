profile_dep = declare_dependency(dependencies: [bus_dep])
