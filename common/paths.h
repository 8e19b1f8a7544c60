/* Where the programs find their files. */
#pragma once

/* Holds panels/, screens/ and fonts/: the build tree's own for a program run from there, else the installed one. */
const char *paths_data_directory(void);

/* Holds oledd.conf, and the user's own panels/ and screens/. */
const char *paths_config_directory(void);
