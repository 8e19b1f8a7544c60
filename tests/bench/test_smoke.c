/* The benchmark still runs. It checks the glass itself; no figure is judged here. */
#include "tests/support/harness.h"

#define BENCH "\"$SOURCE_ROOT/tests/bench/main.py\" --build \"$BUILD_ROOT\" --quick"

static void every_measure_gives_its_rows(void **state UNUSED)
{
	write_file("page.md", "Before\n<!-- results -->\nStale\n<!-- end of results -->\nAfter\n");
	must(BENCH " --write page.md >printed");
	must("grep -E '^[|] I2C clocks.*[|] (met|MISSED) +[|]$' printed");
	/* The page has the same rows, without their targets. */
	must("{ echo Before; echo '<!-- results -->'; sed '/^|/s/[^|]*|[^|]*|$//' printed;"
	     " echo '<!-- end of results -->'; echo After; } | cmp - page.md");
}

static void a_part_of_the_table_is_not_written_over_the_whole(void **state UNUSED)
{
	assert_int_equal(shell(BENCH " --write page.md clocks"), 2);
	assert_non_null(strstr(shell_errors(), "--write needs every measure"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SYSTEM_TEST(every_measure_gives_its_rows),
		SYSTEM_TEST(a_part_of_the_table_is_not_written_over_the_whole),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
