/* The Tab key, in real shells. */
#include "tests/system/manage/expect.h"
#include "tests/system/manage/tmux.h"

#define COMPLETIONS "\"$SOURCE_ROOT/client/oledctl/completions\""

/* Types each line, lets the shell take the result apart into words, and compares those. */
static void check_completions(void)
{
	static const char *const cases[][2] = {
		{ "brig\t", "brightness" },
		{ "help scree\ts\t", "help|screenshot" },
		{ "--pan\tb\tpow\tcy\t", "--panel|back|power|cycle" },
		{ "text --keep\t--layer ov\t", "text|--keep-awake|--layer|overlay" },
		{ "text --layer=no\t", "text|--layer=notification" },
		{ "simulate sw\tle\t", "simulate|swipe|left" },
		{ "simulate key KEY_VOLUMEU\trel\t", "simulate|key|KEY_VOLUMEUP|release" },
		{ "image pho\t", "image|photo 1.png" },
		{ "screen --root sta\t", "screen|--root|state" },
		{ "power pho\t", "power|pho" },
		{ "clear -- --pan\t", "clear|--|--pan" },
		{ "page --panel=back my\t", "page|--panel=back|my $(touch ran): 'page'" },
		{ "page my\t", "page|my" },
	};

	for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
		write_file("expected", "%s\n", cases[i][1]);
		tmux_type("oledctl ");
		tmux_type(cases[i][0]);
		/* To the start of the line, to run `words` instead. */
		tmux_type("\001words \n");
		eventually("sed 's|/$||' words | diff expected - && rm words");
	}
	must("test ! -e ran");
}

static void start(const char *shell_command)
{
	start_two_panels();
	must("oledctl text --panel back --name 'my $(touch ran): '\\''page'\\' x && touch 'photo 1.png'");
	write_file("common", "words() { shift; (IFS='|'; printf '%%s\\n' \"$*\") > words; }\nPS1='ready> '\n");
	tmux_start(120, 24, shell_command);
}

static void bash_completes(UNUSED void **state)
{
	write_file("bashrc", ". " COMPLETIONS "/oledctl.bash\n. ./common\n");
	start("bash --rcfile bashrc");
	check_completions();
}

static void zsh_completes_and_describes(UNUSED void **state)
{
	write_file(".zshrc",
		   "bindkey -e\nfpath=(" COMPLETIONS " $fpath)\nautoload compinit\ncompinit -u -D\n. ./common\n");
	start("env -u ZDOTDIR zsh -d");
	check_completions();
	tmux_type("oledctl wa\t");
	eventually(SCREEN " | grep 'watch *-- Show the panel live in the terminal'");
}

static void completion_is_silent_without_a_daemon(UNUSED void **state)
{
	assert_string_equal(must("oledctl --complete page '' 2>&1"), "word\tnext\t\nword\tprevious\t");
	assert_string_equal(must("oledctl --complete --panel '' 2>&1"), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		TERMINAL_TEST(bash_completes),
		TERMINAL_TEST(zsh_completes_and_describes),
		TERMINAL_TEST(completion_is_silent_without_a_daemon),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
