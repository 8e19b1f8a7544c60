programs = {'oledd': oledd_dep, 'oledctl': oledctl_dep}
foreach name, program : programs
	executable(name, dependencies: program, c_args: strict, install: true)
endforeach

# oledctl's groups of commands, as client/oledctl/commands.c lists them. Each takes what it needs from the static
# libraries, but leaves the decoders to the module of pictures.
command_groups = {'draw': draw_dep, 'qr': qr_dep, 'screen': screen_dep, 'ask': ask_dep, 'run': run_dep, 'doctor': doctor_dep}

contents = {'pictures': ['picture_reader_next', picture_dep], 'png': ['png_export', png_export_dep]}
foreach name, group : command_groups
	contents += {name: [name + '_commands', [lazy_picture_dep, group]]}
endforeach

modules = []
foreach name, content : contents
	modules += shared_library(
		name,
		name_prefix: '',
		dependencies: content[1],
		link_args: ['-Wl,--undefined=' + content[0] + ',--undefined=signals_pass_on,-Bsymbolic'],
		c_args: strict,
		install: true,
		install_dir: module_dir,
	)
endforeach
