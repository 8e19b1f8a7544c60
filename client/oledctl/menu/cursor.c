#include "client/oledctl/menu/cursor.h"

#include "common/util.h"

static int clamp_top(const struct menu_cursor *cursor, int top)
{
	return clamp_int(top, 0, MAX(cursor->count - cursor->rows, 0));
}

void menu_cursor_select(struct menu_cursor *cursor, int item)
{
	int context = cursor->rows >= 3 ? 1 : 0;

	cursor->selected = clamp_int(item, 0, cursor->count - 1);
	cursor->top = clamp_top(cursor, clamp_int(cursor->top, cursor->selected + context - (cursor->rows - 1),
						  cursor->selected - context));
}

void menu_cursor_step(struct menu_cursor *cursor, int direction)
{
	menu_cursor_select(cursor, (cursor->selected + direction + cursor->count) % cursor->count);
}

void menu_cursor_page(struct menu_cursor *cursor, int direction)
{
	int top = clamp_top(cursor, cursor->top + direction * cursor->rows);

	if (top == cursor->top)
		cursor->selected = direction < 0 ? 0 : cursor->count - 1;
	else
		cursor->selected += top - cursor->top;
	cursor->top = top;
}
