subdir('screen')
