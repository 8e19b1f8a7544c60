subdir('doctor')
