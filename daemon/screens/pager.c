#include "daemon/screens/pager.h"

#define PAGE_MIN_NS (2 * SECOND)
#define PAGE_MAX_NS (5 * SECOND)
/* A turn lasts at most this many page times. A longer card continues in its next turn. */
#define TURN_PAGES_MAX 8
/* Pages turn this much late, so that the first page does not flash by as the screen's turn ends. */
#define LAG_NS TICK_NS

static int64_t page_ns(const struct screen *screen)
{
	return clamp64(screen->spec.duration_ticks * TICK_NS, PAGE_MIN_NS, PAGE_MAX_NS);
}

static void turn_to(struct pager *pager, int page, int64_t age_ns)
{
	pager->page = page;
	pager->page_start_ns = age_ns;
	pager->extra_ns = 0;
}

static void advance(struct screen *screen, int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int64_t over_ns = age_ns - (pager->page_start_ns + pager->extra_ns);

	if (over_ns >= page_ns(screen))
		turn_to(pager,
			(int)((pager->page + over_ns / page_ns(screen)) % max64(pager->pages, 1)),
			age_ns - over_ns % page_ns(screen));
}

/* A cycle starts at the first page, unless the last turn could not show every page and the text is
 * unchanged. Then the page that was cut short starts again, unless it had that whole turn. */
static void start_cycle(struct screen *screen, int64_t cycle_start_ns)
{
	struct pager *pager = &screen->pager;
	bool continues = screen->reworded_age_ns <= pager->cycle_start_ns &&
			 pager->pages + pager->cycle_extra_ns / page_ns(screen) > TURN_PAGES_MAX;

	advance(screen, cycle_start_ns);
	if (!continues || pager->page_start_ns > pager->cycle_start_ns)
		turn_to(pager, continues ? pager->page : 0, cycle_start_ns);
	pager->cycle_start_ns = cycle_start_ns;
	pager->cycle_extra_ns = max64(pager->page_start_ns + pager->extra_ns - cycle_start_ns, 0);
}

void pager_advance(struct screen *screen, int64_t age_ns)
{
	int64_t cycle_start_ns = max64(screen->turn_age_ns, screen->reworded_age_ns);

	if (cycle_start_ns != screen->pager.cycle_start_ns)
		start_cycle(screen, cycle_start_ns);
	advance(screen, age_ns - LAG_NS);
}

/* Extends the page by whole page times, so that no turn ends just after a page has appeared. */
static void extend_page(struct screen *screen, int64_t stay_ns)
{
	struct pager *pager = &screen->pager;
	int64_t extra_ns = (divide_up(stay_ns, page_ns(screen)) - 1) * page_ns(screen),
		more_ns = max64(extra_ns - pager->extra_ns, 0);

	pager->extra_ns += more_ns;
	pager->cycle_extra_ns += more_ns;
}

bool pager_record_frame(struct screen *screen, const struct surface *surface, struct paging paging,
			int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int before = pager->pages;

	if (paging.pages >= before || surface == pager->most_pages_on) {
		pager->pages = paging.pages;
		pager->most_pages_on = surface;
	}

	/* Restart if the current page no longer exists, or a single page has become several. */
	bool restarted = (pager->page > 0 && pager->page >= pager->pages) ||
			 (before == 1 && pager->pages > 1 && age_ns > pager_page_start_ns(screen));
	if (restarted) {
		turn_to(pager, 0, age_ns - LAG_NS);
		pager->cycle_extra_ns = max64(pager->page_start_ns - pager->cycle_start_ns, 0);
	} else {
		extend_page(screen, paging.stay_ns);
	}
	return restarted;
}

int64_t pager_page_start_ns(const struct screen *screen)
{
	return screen->pager.page_start_ns + LAG_NS;
}

int64_t pager_page_end_ns(const struct screen *screen)
{
	return pager_page_start_ns(screen) + page_ns(screen) + screen->pager.extra_ns;
}

int64_t pager_turn_ns(const struct screen *screen)
{
	const struct pager *pager = &screen->pager;
	int64_t cycle_extra_ns =
		pager->cycle_start_ns >= screen->turn_age_ns ? pager->cycle_extra_ns : 0;

	return pager->pages > 1 ? min64(pager->pages * page_ns(screen) + cycle_extra_ns,
					TURN_PAGES_MAX * page_ns(screen))
				: 0;
}
