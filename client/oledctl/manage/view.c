#include "client/oledctl/manage/view.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "client/oledctl/manage/terminal.h"
#include "common/utf8.h"

#define BORDER_ROWS 2
#define TEXT_ROWS 2
#define PAGE_COLUMNS 80

static bool variable_is(const char *name, const char *value)
{
	const char *actual = getenv(name);

	return actual && strcmp(actual, value) == 0;
}

static struct mosaic choose_mosaic(const struct view *view, struct size picture)
{
	const char *no_colour = getenv("NO_COLOR");

	if (!view->live)
		return mosaic_fit(view->style, MOSAIC_PLAIN, picture,
				  (struct size){ view->style == MOSAIC_AUTO ? PAGE_COLUMNS : INT_MAX, INT_MAX });

	const bool is_true_colour = variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit");
	/* The kernel's console has no braille in its font. */
	const bool needs_blocks = view->style == MOSAIC_AUTO && variable_is("TERM", "linux");
	const struct size room = terminal_size();

	return mosaic_fit(needs_blocks ? MOSAIC_BLOCKS : view->style,
			  no_colour && no_colour[0] ? MOSAIC_PLAIN
			  : is_true_colour	    ? MOSAIC_TRUE_COLOUR
						    : MOSAIC_256,
			  picture, (struct size){ room.width, room.height - TEXT_ROWS });
}

void view_forget(struct view *view)
{
	for (int i = 0; i < view->row_count; i++)
		free(view->rows[i]);
	free(view->rows);
	view->rows = NULL;
	view->row_count = 0;
}

static char *picture_row(const struct view *view, const struct raster *glass, int index)
{
	char *text = NULL;
	size_t length;
	FILE *out = open_memstream(&text, &length);

	if (!out)
		return NULL;
	mosaic_write_row(&view->mosaic, glass, index - 1, out);
	fclose(out);
	return text;
}

/* Takes `text`. */
static int update_row(struct view *view, int index, char *text)
{
	if (!text)
		return -ENOMEM;
	if (!view->rows[index] || strcmp(view->rows[index], text) != 0)
		printf("\033[%dH\033[K%s", index + 1, text);
	free(view->rows[index]);
	view->rows[index] = text;
	return 0;
}

/* Without wrapping, the terminal would write all the rest over its last column. */
static char *text_row(const char *text)
{
	const size_t size = (size_t)terminal_size().width + 1;
	char *row = malloc(size);

	if (row)
		utf8_copy(row, size, text);
	return row;
}

static int show_in_place(struct view *view, const struct raster *glass, const char *caption, const char *hint)
{
	const int picture_rows = view->mosaic.cells.height + BORDER_ROWS;
	int r = 0;

	if (view->row_count != picture_rows + TEXT_ROWS) {
		view_forget(view);
		view->rows = calloc((size_t)picture_rows + TEXT_ROWS, sizeof(*view->rows));
		if (!view->rows)
			return -ENOMEM;
		view->row_count = picture_rows + TEXT_ROWS;
		fputs("\033[2J", stdout);
	}
	for (int i = 0; i < picture_rows && r == 0; i++)
		r = update_row(view, i, picture_row(view, glass, i));
	if (r == 0)
		r = update_row(view, picture_rows, text_row(caption));
	return r == 0 ? update_row(view, picture_rows + 1, text_row(hint)) : r;
}

int view_show(struct view *view, const struct raster *glass, const char *caption, const char *hint)
{
	view->mosaic = choose_mosaic(view, glass->size);
	if (view->live)
		return show_in_place(view, glass, caption, hint);
	for (int row = -1; row <= view->mosaic.cells.height; row++) {
		mosaic_write_row(&view->mosaic, glass, row, stdout);
		putchar('\n');
	}
	printf("%s\n\n", caption);
	return 0;
}

bool view_pixel_at(const struct view *view, struct size picture, struct point cell, struct point *pixel)
{
	const struct point inside = { cell.x - 1, cell.y - 1 };

	*pixel = mosaic_pixel_at(&view->mosaic, picture, inside);
	return inside.x >= 0 && inside.x < view->mosaic.cells.width && inside.y >= 0 &&
	       inside.y < view->mosaic.cells.height;
}
