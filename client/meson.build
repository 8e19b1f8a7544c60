subdir('lib')
subdir('oledctl')
subdir('examples')
