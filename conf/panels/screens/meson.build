subdir('fonts')
