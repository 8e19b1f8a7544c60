/* Puts a screen on a canvas. With `reads_input`, both take KEY=VALUE lines from standard input. */
#pragma once

#include "client/oledctl/core/canvas.h"
#include "client/oledctl/screen/screen.h"

enum exit_status screen_show_once(struct screen *screen, struct canvas *canvas, bool reads_input);
enum exit_status screen_show_live(struct screen *screen, struct canvas *canvas, bool reads_input);
