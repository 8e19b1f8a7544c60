ask_needs = [oledctl_core_dep, draw_dep]
ask = static_library('ask', files('ask.c', 'commands.c', 'items.c'), dependencies: ask_needs, c_args: strict)
ask_dep = declare_dependency(link_with: ask, dependencies: ask_needs)
