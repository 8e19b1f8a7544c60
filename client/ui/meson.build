subdir('text')
subdir('picture')

ui_sources = files(
	'brush.c',
	'dialog/dialog.c',
	'dialog/keyboard.c',
	'dialog/keymap.c',
	'dialog/keypad.c',
	'dialog/stepper.c',
	'figure.c',
	'focus.c',
	'geometry.c',
	'input.c',
	'layout.c',
	'paint.c',
	'parts/caption.c',
	'parts/control.c',
	'parts/field.c',
	'parts/gauge.c',
	'parts/icon_set.c',
	'parts/icons.c',
	'parts/stamp.c',
	'parts/wrap.c',
	'property.c',
	'view.c',
	'widget.c',
)

# Every file in widgets/ is named after a line of its list; a group is three types in one.
foreach line : import('fs').read('widgets/list.h').split('\n')
	name = line.split('(')[-1].split(')')[0]
	if line.startswith('WIDGET_TYPE(') and name not in ['row', 'column', 'screen']
		ui_sources += files('widgets' / name + '.c')
	endif
endforeach

ui_needs = [render_dep, picture_dep, libm]
ui = static_library('ui', ui_sources, 'widgets/group.c', dependencies: ui_needs, c_args: strict)

# liboled-ui takes liboled as a shared library, and programs take their own copy.
ui_parts_dep = declare_dependency(link_with: ui, dependencies: ui_needs)
ui_dep = declare_dependency(dependencies: [ui_parts_dep, oled_static_dep])
