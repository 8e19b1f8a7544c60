foreach example : ['hello', 'slider']
	executable(example, example + '.c', dependencies: oled_dep, c_args: strict)
endforeach
