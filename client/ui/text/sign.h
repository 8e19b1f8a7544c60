/* Signs that a small font lacks, shrunk to stand in its line, so that they cost no height. */
#pragma once

#include "client/ui/text/face.h"

/* Puts such a picture in the place of each character that the face's own font lacks. */
void sign_stand_in(PangoLayout *layout, const struct face *face);
