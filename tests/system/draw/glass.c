#include "tests/system/draw/glass.h"

void shot_after(struct shot *shot, const char *command)
{
	must("%s", command);
	assert_string_equal(shell_errors(), "");
	shot_take(shot, "");
}

struct box shot_ink(const struct shot *shot)
{
	struct box ink = { 0 };

	for (int y = 0; y < shot->height; y++)
		for (int x = 0; x < shot->width; x++)
			if (shot->grey[y * shot->width + x])
				ink = box_union(ink, (struct box){ x, y, 1, 1 });
	return ink;
}

static bool pictures_match(const char *command, const char *other)
{
	static struct shot first, second;

	shot_after(&first, command);
	must("oledctl clear");
	shot_after(&second, other);
	must("oledctl clear");
	if (shot_ink(&first).width == 0 || shot_ink(&second).width == 0)
		fail_msg("nothing is lit by `%s` or by `%s`", command, other);
	return shot_equal(&first, &second);
}

void assert_same_picture(const char *command, const char *other)
{
	if (!pictures_match(command, other))
		fail_msg("`%s` differs from `%s`", command, other);
}

void assert_different_pictures(const char *command, const char *other)
{
	if (pictures_match(command, other))
		fail_msg("`%s` looks like `%s`", command, other);
}

void remember_glass(const char *command, const char *file)
{
	must("%s && oledctl screenshot %s", command, file);
}

void write_frames(void)
{
	must("convert -seed 1 -size 128x64 xc:gray -random-threshold 0x100%% -write 1.pbm \\( +clone -negate "
	     "-write 2.pbm \\) -set delay 4 film.gif");
}
