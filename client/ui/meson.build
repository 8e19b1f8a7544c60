subdir('text')
subdir('picture')
