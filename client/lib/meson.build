subdir('oledctl')
