#include "daemon/screens/pager.h"

#define PAGE_MIN_NS (2 * SECOND)
#define PAGE_MAX_NS (5 * SECOND)
/* A card that needs more page times shows the rest in its later turns. */
#define TURN_PAGES_MAX 8
/* Pages turn a moment late, so that the first does not flash by as the turn ends. */
#define LAG_NS TICK_NS

static int64_t page_ns(const struct screen *screen)
{
	return clamp64(screen->spec.duration_ticks * TICK_NS, PAGE_MIN_NS, PAGE_MAX_NS);
}

static void bring(struct pager *pager, int page, int64_t age_ns)
{
	pager->page = page;
	pager->came_ns = age_ns;
	pager->wait_ns = 0;
}

static void advance(struct screen *screen, int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int64_t over_ns = age_ns - (pager->came_ns + pager->wait_ns);

	if (over_ns >= page_ns(screen))
		bring(pager,
		      (int)((pager->page + over_ns / page_ns(screen)) % max64(pager->pages, 1)),
		      age_ns - over_ns % page_ns(screen));
}

/* A new text starts with the first page. So does each turn, unless the last could not show them
 * all: then it goes on. A page that was cut short starts again, unless it had that whole turn. */
static void start_run(struct screen *screen, int64_t run_ns)
{
	struct pager *pager = &screen->pager;
	bool goes_on = screen->reworded_age_ns <= pager->run_ns &&
		       pager->pages + pager->waited_ns / page_ns(screen) > TURN_PAGES_MAX;

	advance(screen, run_ns);
	if (!goes_on || pager->came_ns > pager->run_ns)
		bring(pager, goes_on ? pager->page : 0, run_ns);
	pager->run_ns = run_ns;
	pager->waited_ns = max64(pager->came_ns + pager->wait_ns - run_ns, 0);
}

void pager_follow(struct screen *screen, int64_t age_ns)
{
	int64_t run_ns = max64(screen->turn_age_ns, screen->reworded_age_ns);

	if (run_ns != screen->pager.run_ns)
		start_run(screen, run_ns);
	advance(screen, age_ns - LAG_NS);
}

/* In whole page times, so that no turn ends just after a page has come. */
static void hold(struct screen *screen, int64_t stay_ns)
{
	struct pager *pager = &screen->pager;
	int64_t wait_ns = (divide_up(stay_ns, page_ns(screen)) - 1) * page_ns(screen),
		more_ns = max64(wait_ns - pager->wait_ns, 0);

	pager->wait_ns += more_ns;
	pager->waited_ns += more_ns;
}

bool pager_note(struct screen *screen, const struct surface *surface, struct paging paging,
		int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int before = pager->pages;

	if (paging.pages >= before || surface == pager->leader) {
		pager->pages = paging.pages;
		pager->leader = surface;
	}

	/* Its page has gone, or its only page has become the first of several. */
	bool afresh = (pager->page > 0 && pager->page >= pager->pages) ||
		      (before == 1 && pager->pages > 1 && age_ns > pager_came_ns(screen));
	if (afresh) {
		bring(pager, 0, age_ns - LAG_NS);
		pager->waited_ns = max64(pager->came_ns - pager->run_ns, 0);
	} else {
		hold(screen, paging.stay_ns);
	}
	return afresh;
}

int64_t pager_came_ns(const struct screen *screen)
{
	return screen->pager.came_ns + LAG_NS;
}

int64_t pager_goes_ns(const struct screen *screen)
{
	return pager_came_ns(screen) + page_ns(screen) + screen->pager.wait_ns;
}

int64_t pager_turn_ns(const struct screen *screen)
{
	const struct pager *pager = &screen->pager;
	int64_t waited_ns = pager->run_ns >= screen->turn_age_ns ? pager->waited_ns : 0;

	return pager->pages > 1 ? min64(pager->pages * page_ns(screen) + waited_ns,
					TURN_PAGES_MAX * page_ns(screen))
				: 0;
}
