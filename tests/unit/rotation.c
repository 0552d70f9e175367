/* When the rotation looks through its screens, and where it goes on after an alert. */
#include "daemon/screens/rotation.h"

#include "tests/support/test.h"

static int64_t update(struct rotation *rotation, int64_t now_ns)
{
	int64_t ready_ns = rotation_advance(rotation, now_ns);

	return min64(ready_ns, rotation_show(rotation, rotation_top_class(rotation), now_ns));
}

TEST(a_change_is_due_only_when_it_can_alter_what_is_shown)
{
	const struct surface surface = { .cols = 20, .rows = 4 };
	struct quota quota = { 0 };
	struct rotation rotation;
	struct screen *shown, *other;

	rotation_init(&rotation);
	require((shown = screen_create("shown", &surface, &quota, 0)) != NULL);
	require((other = screen_create("other", &surface, &quota, 2 * SECOND)) != NULL);
	rotation_add(&rotation, shown);
	assert_int_equal(rotation_due_ns(&rotation, shown), 0);
	update(&rotation, SECOND);
	assert_int_equal(rotation_due_ns(&rotation, shown), 0);

	rotation_add(&rotation, other);
	assert_int_equal(rotation_due_ns(&rotation, other), update(&rotation, 2 * SECOND));
	assert_int_equal(update(&rotation, 3 * SECOND), 5 * SECOND);
	assert_int_equal(rotation_due_ns(&rotation, other), 5 * SECOND);
	rotation.held = true;
	assert_int_equal(rotation_due_ns(&rotation, other), NEVER);
	other->spec.priority = PRIORITY_ALERT;
	rotation_rerank(&rotation, other);
	assert_int_equal(rotation_due_ns(&rotation, other), 0);
	rotation.held = false;
	other->spec.priority = PRIORITY_BACKGROUND;
	rotation_rerank(&rotation, other);
	assert_int_equal(rotation_due_ns(&rotation, other), NEVER);

	/* After an alert, one that was alone for long has a whole turn. */
	for (int second = 60; second <= 90; second += 30) {
		other->spec.priority = second == 60 ? PRIORITY_ALERT : PRIORITY_INFO;
		rotation_rerank(&rotation, other);
		assert_int_equal(update(&rotation, second * SECOND),
				 second == 60 ? NEVER : 94 * SECOND);
	}
	assert_ptr_equal(rotation.shown, shown);

	rotation_remove(&rotation, shown, 0);
	rotation_remove(&rotation, other, 0);
	screen_destroy(shown);
	screen_destroy(other);
}

TEST(an_interrupted_turn_goes_on_unless_it_is_all_but_over)
{
	const struct surface surface = { .cols = 20, .rows = 4 };
	struct quota quota = { 0 };

	for (int way = 0; way < 4; way++) {
		int late = way % 2;
		struct rotation rotation;
		struct screen *screens[3], *alert;

		rotation_init(&rotation);
		for (int i = 0; i < 3; i++) {
			require((screens[i] = screen_create("s", &surface, &quota, 0)) != NULL);
			rotation_add(&rotation, screens[i]);
		}
		alert = screens[2];
		assert_int_equal(update(&rotation, SECOND), 5 * SECOND);
		alert->spec.priority = PRIORITY_ALERT;
		rotation_rerank(&rotation, alert);
		update(&rotation, late ? 4500 * MILLISECOND : 3 * SECOND);
		/* It goes, or stays to take turns. */
		alert->spec.priority = way < 2 ? PRIORITY_HIDDEN : PRIORITY_INFO;
		rotation_rerank(&rotation, alert);
		assert_int_equal(update(&rotation, 10 * SECOND), (late ? 14 : 12) * SECOND);
		assert_ptr_equal(rotation.shown, screens[late]);
		for (int i = 0; i < 3; i++) {
			rotation_remove(&rotation, screens[i], 0);
			screen_destroy(screens[i]);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_change_is_due_only_when_it_can_alter_what_is_shown),
		cmocka_unit_test(an_interrupted_turn_goes_on_unless_it_is_all_but_over),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
