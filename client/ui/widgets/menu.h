/* What a program needs of a [menu] beyond its properties. Items count from 0. */
#pragma once

#include "client/ui/widget.h"

/* Copies the texts, which may hold anything. */
void menu_set_items(struct widget *widget, const char *const *texts, int count);
void menu_select(struct widget *widget, int item);
int menu_selected(const struct widget *widget);
