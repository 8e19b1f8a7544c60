/* Where the programs find their files. */
#pragma once

/* Holds the shipped panels/, screens/ and fonts/. OLED_DATA_DIRECTORY names another, for programs not yet installed. */
const char *paths_data_directory(void);

/* Holds oledd.conf, and the user's own panels/ and screens/. */
const char *paths_config_directory(void);
