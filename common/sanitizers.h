/* What the sanitizers wrongly report in the font libraries. They look for these hooks only in the program itself, so a
 * sanitized build includes this in every file. */
#pragma once

#define SANITIZER_HOOK __attribute__((weak, visibility("default"))) const char *

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* Fontconfig keeps offsets in place of pointers, so all that it holds looks lost. */
SANITIZER_HOOK __lsan_default_suppressions(void)
{
	return "leak:libfontconfig.so";
}

SANITIZER_HOOK __lsan_default_options(void)
{
	return "print_suppressions=0";
}
#endif

#ifdef __SANITIZE_THREAD__
const char *__tsan_default_suppressions(void);

/* Pango's threads lock with GLib's bare futexes, which ThreadSanitizer cannot see. */
SANITIZER_HOOK __tsan_default_suppressions(void)
{
	return "race:libpangoft2-1.0.so\nrace:libfontconfig.so\nrace:libglib-2.0.so\n";
}
#endif
