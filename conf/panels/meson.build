subdir('screens')
