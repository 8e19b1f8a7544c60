system_tests += [
	['input-dialogs', files('panel.c', 'test_dialogs.c'), []],
	['input-examples', files('panel.c', 'test_examples.c'), []],
	['input-heating', files('test_heating.c', '../../support/typist.c'), screen_engine_dep],
	['input-menu', files('panel.c', 'test_menu.c'), []],
	['input-routing', files('panel.c', 'test_routing.c'), oled_dep],
]
