subdir('bus')
