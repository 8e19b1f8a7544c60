system_tests += [['panels-luma', files('luma.c'), sim_rig_dep]]
