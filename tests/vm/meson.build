# Runs inside the virtual machine: see ./run test vm.
executable('replay', 'replay.c', dependencies: daemon_dep, build_by_default: false)
