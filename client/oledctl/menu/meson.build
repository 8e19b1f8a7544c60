menu_needs = [oledctl_core_dep, render_dep]
menu = static_library('menu', files('cursor.c', 'items.c', 'menu.c', 'view.c'), dependencies: menu_needs, c_args: strict)
menu_dep = declare_dependency(link_with: menu, dependencies: menu_needs)
