/* Which item is selected, and which are in view. The selection always is. Items count from 0. */
#pragma once

struct menu_cursor {
	int count; /* at least 1 */
	int rows;  /* in view at once; at least 1 */
	int top;
	int selected;
};

/* Scrolls as little as it can, but keeps a row beyond the selection in view where there is room for one. */
void menu_cursor_select(struct menu_cursor *cursor, int item);

/* One up or down, going round at the ends so that a single button reaches every item. */
void menu_cursor_step(struct menu_cursor *cursor, int direction);

/* A screenful up or down. Where the list cannot scroll further, the selection goes to that end. */
void menu_cursor_page(struct menu_cursor *cursor, int direction);
