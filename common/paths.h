/* Where the programs find their files. */
#pragma once

/* Holds the shipped panels/, screens/ and fonts/. OLED_DATA_DIRECTORY names another, for programs not yet installed. */
const char *paths_data_directory(void);

/* Holds oledd.conf, and the user's own panels/ and screens/. */
const char *paths_config_directory(void);

/* Holds oledctl's modules. OLED_MODULE_DIRECTORY names another. */
const char *paths_module_directory(void);
