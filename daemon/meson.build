# From the bottom up: a folder includes only from those before it.
subdir('host')
subdir('sim')
subdir('bus')
subdir('profile')
subdir('panel')
subdir('input')
subdir('config')
