src_include = include_directories('.')

subdir('core')
subdir('draw')
subdir('cli')
subdir('gui')
