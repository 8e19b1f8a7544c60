install_data('oledctl.bash', rename: 'oledctl', install_dir: get_option('datadir') / 'bash-completion/completions')

# Debian's zsh looks for a package's functions in a place of its own.
is_debian_package = prefix == '/usr' and import('fs').exists('/etc/debian_version')
install_data(
	'_oledctl',
	install_dir: get_option('datadir') / 'zsh' / (is_debian_package ? 'vendor-completions' : 'site-functions'),
)
