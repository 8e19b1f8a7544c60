# systemd and udev look under both /usr/lib and /usr/local/lib, whatever libdir is.
system_dir = prefix / 'lib'
unit_dir = system_dir / 'systemd/system'
libexec_dir = prefix / get_option('libexecdir') / 'oledd'

unit_paths = {'bindir': prefix / get_option('bindir'), 'libexecdir': libexec_dir, 'configdir': config_dir}

foreach unit : ['oledd', 'oled-screen@', 'oled-screens', 'oled-splash', 'oled-shutdown']
	configure_file(input: unit + '.service.in', output: '@BASENAME@', configuration: unit_paths, install_dir: unit_dir)
endforeach
configure_file(input: 'shutdown-message.in', output: '@BASENAME@', configuration: unit_paths, install_dir: libexec_dir)

install_data('oledd.socket', install_dir: unit_dir)
install_data('sysusers.conf', rename: 'oledd.conf', install_dir: system_dir / 'sysusers.d')
install_data('modules-load.conf', rename: 'oledd.conf', install_dir: system_dir / 'modules-load.d')
install_data('60-oledd.rules', install_dir: system_dir / 'udev/rules.d')
