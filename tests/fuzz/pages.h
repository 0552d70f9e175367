/* pages.h: assert that a daemon would take a page. */
#ifndef TESTS_FUZZ_PAGES_H
#define TESTS_FUZZ_PAGES_H

#include "clients/engine/pages/page.h"

void fuzz_check_page(const struct page *page);

#endif
