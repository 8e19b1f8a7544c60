menu_needs = [oledctl_core_dep, ui_dep]
menu = static_library('menu', files('items.c', 'menu.c'), dependencies: menu_needs, c_args: strict)
menu_dep = declare_dependency(link_with: menu, dependencies: menu_needs)
