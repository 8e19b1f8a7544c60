#include "doctor/fonts.h"

#include "client/ui/text/fontmap.h"
#include "common/paths.h"
#include "doctor/findings.h"

#define HIRAGANA_A 0x3042
#define HANGUL_GA 0xac00

void fonts_diagnose(GArray *findings)
{
	if (!fontmap_has_large())
		findings_add(findings, SEVERITY_PROBLEM, FINDING_MISSING_FONT,
			     "the default font, Terminus, is missing; run 'sudo apt install fonts-terminus-otb'");
	if (!fontmap_has_family(FAMILY_SMALL))
		findings_add(findings, SEVERITY_PROBLEM, FINDING_MISSING_FONT,
			     "the 8-pixel font is missing from %s/fonts; install oledd again", paths_data_directory());
	if (!fontmap_any_covers(HIRAGANA_A) || !fontmap_any_covers(HANGUL_GA))
		findings_add(findings, SEVERITY_ADVICE, FINDING_MISSING_FONT,
			     "a font for Japanese, Korean and many other scripts is missing; if you need them, run "
			     "'sudo apt install fonts-unifont'");
}
