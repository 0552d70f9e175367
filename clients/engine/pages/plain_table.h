/* plain_table.h: a table as plain rows, for a daemon that has cards but no tables. */
#ifndef CLIENTS_ENGINE_PAGES_PLAIN_TABLE_H
#define CLIENTS_ENGINE_PAGES_PLAIN_TABLE_H

#include "clients/engine/pages/page.h"

/* Joins each row's cells into its value. The names of the columns become a first row, if the card
 * has room for one. A page without a table stays as it is. */
void page_flatten_table(struct page *page);

#endif
