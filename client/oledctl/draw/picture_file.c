#include "client/oledctl/draw/picture_file.h"

#include <string.h>
#include <unistd.h>

static bool read_options(struct picture_options *options, const struct invocation *invocation)
{
	int fit = PICTURE_FIT_CONTAIN, dither = DITHER_AUTO;

	if (!option_keyword(invocation, "fit", picture_fit_words, &fit) ||
	    !option_keyword(invocation, "dither", picture_dither_words, &dither))
		return false;
	*options = (struct picture_options){ .fit = (enum picture_fit)fit,
					     .dither = (enum dither)dither,
					     .invert = option_given(invocation, "invert") };
	return true;
}

enum exit_status picture_file_open(struct picture_file *file, const struct invocation *invocation)
{
	const char *path = invocation->arguments[0];
	bool piped = strcmp(path, "-") == 0;
	struct error error;

	if (!read_options(&file->options, invocation))
		return EXIT_USAGE;
	file->name = piped ? "standard input" : path;
	file->fd = piped ? STDIN_FILENO : picture_open(path, &error);
	return file->fd < 0 ? complain(EXIT_FAILED, "%s", error.message) : EXIT_DONE;
}

void picture_file_close(struct picture_file *file)
{
	if (file->fd != STDIN_FILENO)
		close(file->fd);
}

void picture_file_suit(struct picture_file *file, const struct canvas *canvas)
{
	file->options.box = canvas->size;
	file->options.depth = canvas->depth;
}

enum exit_status picture_file_check(const struct picture_file *file, int result, const struct error *error)
{
	return result < 0 ? complain(EXIT_FAILED, "%s: %s", file->name, error->message) : EXIT_DONE;
}
