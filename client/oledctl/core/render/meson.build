subdir('picture')
