foreach name : ['clock', 'mpd', 'network', 'now-playing', 'storage', 'system']
	configure_file(input: name + '.screen', output: name + '.screen', copy: true, install_dir: data_dir / 'screens')
endforeach
