unit_tests += [
	['render-clean', files('test_clean.c'), render_dep],
	['render-dialog', files('test_dialog.c', '../../support/typist.c'), ui_dep],
	['render-menu', files('test_menu.c'), ui_dep],
	['render-stamp', files('test_stamp.c'), ui_dep],
	['render-text', files('test_text.c'), render_dep],
	['render-shades', files('test_shades.c'), picture_dep],
	['render-picture', files('test_picture.c'), picture_dep],
]
