subdir('panels')
subdir('screens')
subdir('fonts')
