/* Puts a screen on a panel. With `reads_input`, KEY=VALUE lines are taken from standard input.
 * A signal that comes before the first frame is left in `caught`, to be raised once the screen's commands are ended. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/oledctl/screen/screen.h"

enum exit_status screen_show_live(struct screen *screen, struct canvas *canvas, bool reads_input, int *caught);
enum exit_status screen_show_once(struct screen *screen, struct canvas *canvas, bool reads_input, int *caught);
