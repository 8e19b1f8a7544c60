/* Only in the programs at the top of the build tree, which are never installed. */
#include <stdlib.h>

__attribute__((constructor)) static void use_the_build_tree(void)
{
	setenv("OLED_DATA_DIRECTORY", BUILD_ROOT "/conf", 0);
	setenv("OLED_MODULE_DIRECTORY", BUILD_ROOT "/bin", 0);
}
