subdir('manage')
