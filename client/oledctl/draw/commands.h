/* The commands that draw a picture from their arguments. */
#pragma once

#include "client/oledctl/core/canvas.h"

extern const struct command text_command;
extern const struct command image_command;
extern const struct command play_command;
extern const struct command notify_command;
extern const struct command progress_command;
extern const struct command log_command;
extern const struct command test_command;

/* Opens the page that a command draws on unless its options say otherwise. */
enum exit_status open_page(const struct invocation *invocation, struct canvas *canvas);

/* What `test` shows. */
struct brush;
void test_pattern_draw(const struct brush *brush, struct size size);
