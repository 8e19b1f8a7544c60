foreach example : ['hello', 'slider']
	executable(example, example + '.c', dependencies: oled_dep, c_args: strict)
endforeach
executable('heating', 'heating.c', dependencies: oled_ui_dep, c_args: strict)
