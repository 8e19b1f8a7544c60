foreach name : ['surfaces', 'events', 'absence', 'manners']
	system_tests += [['library-' + name, files('client.c', 'test_' + name + '.c'), oled_dep]]
endforeach
system_tests += [['library-ui', files('client.c', 'test_ui.c'), [oled_ui_dep, dependency('fontconfig')]]]

# A program that loads a sanitized library must be sanitized itself.
sanitizers = get_option('b_sanitize')
sanitizer_hooks = meson.project_source_root() / 'common/sanitizers.h'
sanitizer_flags = sanitizers == 'none' ? '' : '-fsanitize=@0@ -include @1@'.format(sanitizers, sanitizer_hooks)
sanitizer_flags_dep = declare_dependency(compile_args: '-DSANITIZER_FLAGS="@0@"'.format(sanitizer_flags))
system_tests += [['library-programs', files('test_programs.c'), sanitizer_flags_dep]]
system_tests += [['library-recipes', files('test_recipes.c'), []]]

# test_programs.c compiles this itself; a target gives the linters its flags.
static_library('last-look', 'last_look.c', dependencies: oled_dep, build_by_default: false)
