#include "daemon/screens/pager.h"

#define PAGE_MIN_NS (2 * SECOND)
#define PAGE_MAX_NS (5 * SECOND)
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

static void end_pass(struct pager *pager, int64_t age_ns)
{
	pager->read_ns = pager->read_ns ? pager->read_ns : age_ns;
	pager->restarted = false;
}

/* A new text is read from its start. This happens only once in a pass, or the later pages of a text
 * that keeps changing would never come. Returns true if the pages have restarted. */
static bool restart(struct pager *pager, int64_t age_ns)
{
	if (pager->restarted)
		return false;
	turn_to(pager, 0, age_ns);
	pager->restarted = true;
	return true;
}

static int64_t pass_end_ns(const struct screen *screen)
{
	const struct pager *pager = &screen->pager;

	return pager->page_start_ns + pager->extra_ns +
	       max64(pager->pages - pager->page, 1) * page_ns(screen);
}

static void advance(struct screen *screen, int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int64_t over_ns = age_ns - (pager->page_start_ns + pager->extra_ns);

	if (age_ns >= pass_end_ns(screen))
		end_pass(pager, pass_end_ns(screen));
	if (over_ns >= page_ns(screen))
		turn_to(pager,
			(int)((pager->page + over_ns / page_ns(screen)) % max64(pager->pages, 1)),
			age_ns - over_ns % page_ns(screen));
}

void pager_advance(struct screen *screen, int64_t age_ns)
{
	struct pager *pager = &screen->pager;

	if (pager->turn_age_ns != screen->turn_age_ns)
		*pager = (struct pager){ 0, pager->pages, pager->most_pages_on, screen->turn_age_ns,
					 .page_start_ns = screen->turn_age_ns };
	if (screen->reworded_age_ns > max64(pager->reworded_age_ns, pager->turn_age_ns)) {
		pager->reworded_age_ns = screen->reworded_age_ns;
		advance(screen, screen->reworded_age_ns);
		restart(pager, screen->reworded_age_ns);
	}
	advance(screen, age_ns - LAG_NS);
}

bool pager_record_frame(struct screen *screen, const struct surface *surface, struct paging paging,
			int64_t age_ns)
{
	struct pager *pager = &screen->pager;
	int before = pager->pages;

	/* After a change of displays, the pass goes on, since a mirror may still need its pages. */
	if (paging.pages >= before || surface == pager->most_pages_on ||
	    (!pager->most_pages_on && pager->page == 0)) {
		pager->pages = paging.pages;
		pager->most_pages_on = surface;
	}
	if (pager->page > 0 && pager->page >= pager->pages) {
		end_pass(pager, age_ns);
		turn_to(pager, 0, age_ns - LAG_NS);
		return true;
	}
	if (before == 1 && pager->pages > 1 && age_ns > pager_page_start_ns(screen) &&
	    restart(pager, age_ns - LAG_NS))
		return true;
	/* A page is extended by whole page times, so that no turn ends just after one has appeared.
	 */
	pager->extra_ns = max64(pager->extra_ns,
				(divide_up(paging.stay_ns, page_ns(screen)) - 1) * page_ns(screen));
	return false;
}

void pager_forget_displays(struct screen *screen)
{
	screen->pager.most_pages_on = NULL;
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

	if (pager->pages < 2)
		return 0;
	if (pager->turn_age_ns != screen->turn_age_ns)
		return pager->pages * page_ns(screen);
	return (pager->read_ns ? pager->read_ns : pass_end_ns(screen)) - screen->turn_age_ns;
}
