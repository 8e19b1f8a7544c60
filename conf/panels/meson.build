panel_profiles = [
	'dep128064h.panel',
	'eo12832g.panel',
	'sh1106-128x64.panel',
	'sh1107-128x128.panel',
	'sh1107-64x128.panel',
	'ssd1306-128x32.panel',
	'ssd1306-128x64.panel',
	'ssd1306-64x32.panel',
	'ssd1306-64x48.panel',
	'ssd1306-72x40.panel',
	'ssd1306-96x16.panel',
	'ssd1309-128x64.panel',
	'ssd1315-128x64.panel',
	'ssd1322-256x64.panel',
	'ssd1327-128x128.panel',
	'ssd1331-96x64.panel',
	'ssd1351-128x128.panel',
	'weo012832g.panel',
	'wep012832a.panel',
	'wep012864u.panel',
]

# The copies serve programs that run from the build tree.
foreach profile : panel_profiles
	configure_file(input: profile, output: profile, copy: true)
endforeach
install_data(panel_profiles, install_dir: data_dir / 'panels')
