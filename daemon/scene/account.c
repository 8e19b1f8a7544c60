#include "daemon/scene/account.h"

#include <stdlib.h>

struct account *account_of(struct list *accounts, uint32_t user)
{
	LIST_FOR_EACH(struct account, account, accounts, link)
		if (account->user == user)
			return account;
	struct account *opened = calloc(1, sizeof(*opened));

	if (opened) {
		opened->user = user;
		list_insert_before(accounts, &opened->link);
	}
	return opened;
}

void account_settle(struct account *account)
{
	if (account->clients > 0 || account->surfaces > 0)
		return;
	list_remove(&account->link);
	free(account);
}
