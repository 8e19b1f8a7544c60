#include "client/oledctl/draw/commands.h"

const struct command *const draw_commands[] = {
	&text_command,	   &image_command, &play_command, &notify_command,
	&progress_command, &log_command,   &test_command, NULL,
};

enum exit_status open_page(const struct invocation *invocation, struct canvas *canvas)
{
	return canvas_open(invocation, &(struct canvas_defaults){ .name = "main", .layer = OLED_LAYER_PAGE }, canvas);
}
