/* An intrusive, circular, doubly linked list. The head is a link with no item. */
#pragma once

#include <stdbool.h>

#include "common/util.h"

struct list {
	struct list *previous, *next;
};

/* Declares `item`, which the body may remove or free. */
#define LIST_FOR_EACH(type, item, head, member)                                                                        \
	for (type *item = CONTAINER_OF((head)->next, type, member), /* NOLINT(bugprone-macro-parentheses) */           \
		     *item##_next = CONTAINER_OF((head)->next->next, type, member);                                    \
	     &(item)->member != (head);                                                                                \
	     (item) = item##_next, item##_next = CONTAINER_OF((item)->member.next, type, member))

static inline void list_init(struct list *list)
{
	list->previous = list->next = list;
}

static inline bool list_is_empty(const struct list *list)
{
	return list->next == list;
}

/* Puts `link` before `position`; before the head is the end. */
static inline void list_insert_before(struct list *position, struct list *link)
{
	link->previous = position->previous;
	link->next = position;
	position->previous->next = link;
	position->previous = link;
}

/* Harmless on a link that is in no list. */
static inline void list_remove(struct list *link)
{
	link->previous->next = link->next;
	link->next->previous = link->previous;
	list_init(link);
}
