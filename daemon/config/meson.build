subdir('panel')
subdir('input')
