subdir('boards')
subdir('panels')
subdir('screens')
subdir('fonts')

# A user's edits must survive an upgrade, which install_data() would overwrite.
meson.add_install_script('install-config', files('oledd.conf'), config_dir)
