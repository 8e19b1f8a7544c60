/* Finding, driving and reading GPIO lines, through whichever libgpiod this is built with. */
#include <poll.h>

#include "daemon/host/line_spec.h"
#include "tests/unit/bus/transfer.h"

/* A Raspberry Pi 5, whose header has been both gpiochip4 and gpiochip0. */
#define OLD_KERNEL "[gpiochip 0]\nlabel = gpio-brcmstb@107d508500\n[gpiochip 4]\nlabel = pinctrl-rp1\nprefix = GPIO\n"
#define NEW_KERNEL                                                                                                     \
	"[gpiochip 0]\nlabel = pinctrl-rp1\nprefix = GPIO\n[gpiochip 10]\nlabel = gpio-brcmstb@107d508500\n"           \
	"[link gpiochip4]\nto = /dev/gpiochip0\n"

static struct error error;

static struct line_spec line(const char *text)
{
	struct line_spec spec;

	assert_int_equal(line_spec_parse(text, &spec, &error), 0);
	return spec;
}

static int open_outputs(const struct line_spec *lines, size_t count, uint32_t active, struct host_outputs **out)
{
	fake_take_calls();
	return host_linux()->open_outputs(host_linux(), lines, count, active, out, &error);
}

static void assert_finds(const char *name, const char *call)
{
	const struct line_spec spec = line(name);
	struct host_outputs *outputs;

	if (open_outputs(&spec, 1, 1, &outputs) < 0)
		fail_msg("%s", error.message);
	assert_contains(fake_take_calls(), call);
	outputs->close(outputs);
}

static const char *line_refusal(const char *name, int code)
{
	const struct line_spec spec = line(name);
	struct host_outputs *outputs;

	assert_int_equal(open_outputs(&spec, 1, 0, &outputs), code);
	return error.message;
}

static void a_line_survives_the_renumbering_of_its_chip(void **state UNUSED)
{
	static const char *const names[] = { "GPIO24",	       "gpio24",       "\"GPIO24\" active-high", "'GPIO24'",
					     "pinctrl-rp1:24", "gpiochip4:24", "/dev/gpiochip4:24" };

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		fake_board(OLD_KERNEL);
		assert_finds(names[i], "/dev/gpiochip4 outputs 24=1 = 0");
		fake_board(NEW_KERNEL);
		assert_finds(names[i], "/dev/gpiochip0 outputs 24=1 = 0");
	}
}

static void a_forbidden_chip_does_not_hide_the_others(void **state UNUSED)
{
	fake_board("[gpiochip 0]\nstate = forbidden\n[gpiochip 1]\nprefix = PA");
	assert_finds("PA6", "/dev/gpiochip1 outputs 6=1 = 0");
	assert_contains(line_refusal("GPIO6", -EACCES), "no permission to open /dev/gpiochip0");
}

static void each_refusal_has_its_cause_and_cure(void **state UNUSED)
{
	assert_contains(line_refusal("GPIO24", -ENOENT), "there is no /dev/gpiochip*; load the board's GPIO driver");
	fake_board(FAKE_HEADER "held = 8 spi0 CS0");
	assert_contains(line_refusal("GPIO8", -EBUSY), "GPIO8 is busy, held by 'spi0 CS0'; stop that program");
	assert_contains(line_refusal("PA6", -ENOENT), "or CHIP:OFFSET with one of pinctrl-bcm2711 (gpiochip0)");
	assert_contains(line_refusal("gpiochip4:1", -ENOENT), "no GPIO chip is called 'gpiochip4'; use one of");
	assert_contains(line_refusal("gpiochip0:32", -ENOENT), "use an offset below 32");
	assert_contains(line_refusal("gpiochip0:99999999999999999999", -ENOENT), "use an offset below 32");
	fake_board(FAKE_HEADER "[gpiochip 1]\nprefix = GPIO");
	assert_contains(line_refusal("GPIO5", -ENOTUNIQ), "write the one you mean, as gpiochip0:5 or gpiochip1:5");
	assert_null(strstr(fake_take_calls(), "outputs"));
}

static void a_line_cannot_be_had_twice(void **state UNUSED)
{
	const struct line_spec lines[] = { line("GPIO5"), line("gpiochip0:5") };
	struct host_outputs *outputs;

	fake_board(FAKE_HEADER);
	assert_int_equal(open_outputs(lines, 2, 0, &outputs), -EINVAL);
	assert_contains(error.message, "GPIO5 and gpiochip0:5 are the same GPIO line");
	assert_int_equal(open_outputs(lines, 1, 0, &outputs), 0);
	assert_contains(line_refusal("gpiochip0:5", -EBUSY), "held by oledd itself");
	outputs->close(outputs);
	assert_finds("gpiochip0:5", "outputs 5=1 = 0");
}

static void outputs_start_at_their_level_and_change_once_a_chip(void **state UNUSED)
{
	const struct line_spec lines[] = { line("GPIO22 active-low"), line("PA1"), line("GPIO4") };
	struct host_outputs *outputs;

	fake_board(FAKE_HEADER "[gpiochip 1]\nprefix = PA");
	assert_int_equal(open_outputs(lines, 3, 0, &outputs), 0);

	const char *calls = fake_take_calls();

	assert_contains(calls, "/dev/gpiochip0 outputs 22=1 4=0 = 0");
	assert_contains(calls, "/dev/gpiochip1 outputs 1=0 = 0");
	assert_null(strstr(calls, " set "));
	assert_int_equal(outputs->set(outputs, 5), 0);
	assert_int_equal(outputs->set(outputs, 5), 0);
	assert_int_equal(outputs->set(outputs, 7), 0);
	assert_string_equal(fake_take_calls(), "/dev/gpiochip0 set 22=0 4=1 = 0\n/dev/gpiochip1 set 1=1 = 0\n");
	fake_board(FAKE_HEADER);
	assert_int_equal(outputs->set(outputs, 5), -ENODEV);
	outputs->close(outputs);
}

static void a_busy_line_gives_back_those_of_other_chips(void **state UNUSED)
{
	const struct line_spec lines[] = { line("GPIO4"), line("PA1"), line("PA2") };
	struct host_outputs *outputs;

	fake_board(FAKE_HEADER "[gpiochip 1]\nprefix = PA\nheld = 2 fan");
	assert_int_equal(open_outputs(lines, 3, 0, &outputs), -EBUSY);
	assert_contains(error.message, "PA2 is busy, held by 'fan'");
	assert_finds("GPIO4", "outputs 4=1 = 0");
}

static struct host_input *open_button(void)
{
	const struct line_spec spec = line("GPIO4 active-low");
	struct host_input *input = NULL;

	if (host_linux()->open_input(host_linux(), &spec, LINE_BIAS_PULL_UP, &input, &error) < 0)
		fail_msg("%s", error.message);
	return input;
}

static void assert_edge(struct host_input *input, bool active)
{
	struct line_edge edges[4];

	assert_int_equal(poll(&(struct pollfd){ input->edge_fd, POLLIN, 0 }, 1, HARNESS_PATIENCE_SECONDS * 1000), 1);
	assert_int_equal(input->read_edges(input, edges, ARRAY_LENGTH(edges)), 1);
	assert_int_equal(edges[0].active, active);
	assert_int_equal(input->get(input), active);
	assert_int_equal(input->read_edges(input, edges, ARRAY_LENGTH(edges)), 0);
}

static void an_input_reports_levels_and_edges_in_its_own_sense(void **state UNUSED)
{
	fake_board(FAKE_HEADER);

	struct host_input *input = open_button();

	assert_contains(fake_take_calls(), "input 4 pull-up edges = 0");
	assert_int_equal(input->get(input), 0);
	fake_board(FAKE_HEADER "low = 4");
	assert_edge(input, true);
	fake_board(FAKE_HEADER);
	assert_edge(input, false);
	input->close(input);
}

static void an_input_without_an_interrupt_can_be_polled(void **state UNUSED)
{
	fake_board(FAKE_HEADER "interrupts = no\nlow = 4");

	struct host_input *input = open_button();

	assert_contains(fake_take_calls(), "input 4 pull-up = 0");
	assert_int_equal(input->edge_fd, -1);
	assert_int_equal(input->get(input), 1);
	input->close(input);
}

int main(void)
{
	/* The last starts a thread of the fake kernel's, which stays. */
	const struct CMUnitTest tests[] = {
		KERNEL_TEST(a_line_survives_the_renumbering_of_its_chip),
		KERNEL_TEST(a_forbidden_chip_does_not_hide_the_others),
		KERNEL_TEST(each_refusal_has_its_cause_and_cure),
		KERNEL_TEST(a_line_cannot_be_had_twice),
		KERNEL_TEST(outputs_start_at_their_level_and_change_once_a_chip),
		KERNEL_TEST(a_busy_line_gives_back_those_of_other_chips),
		KERNEL_TEST(an_input_without_an_interrupt_can_be_polled),
		KERNEL_TEST(an_input_reports_levels_and_edges_in_its_own_sense),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
