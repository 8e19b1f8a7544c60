#include "client/oledctl/manage/terminal.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "common/file.h"
#include "common/thread.h"
#include "common/util.h"

/* The alternate screen, no cursor and no wrapping; then presses and drags, in the SGR encoding. */
#define SCREEN_ON "\033[?1049h\033[?25l\033[?7l"
#define SCREEN_OFF "\033[m\033[?7h\033[?25h\033[?1049l"
#define MOUSE_ON "\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1002l"

/* SIGINT, SIGTERM and SIGHUP end the command in good order; these would not. */
static const int abrupt_signals[] = { SIGQUIT, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE, SIGILL,
				      SIGPIPE, SIGUSR1, SIGUSR2, SIGALRM, SIGTSTP };

static struct {
	struct termios saved;
	bool has_keys, has_mouse;
	volatile sig_atomic_t entered;
	int redraw_fd;
} terminal;

static void put(const char *text)
{
	file_write_all(STDOUT_FILENO, text, strlen(text));
}

static void take_over(void)
{
	struct termios raw = terminal.saved;

	raw.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VTIME] = 0;
	if (terminal.has_keys)
		tcsetattr(STDIN_FILENO, TCSANOW, &raw);
	put(terminal.has_mouse ? SCREEN_ON MOUSE_ON : SCREEN_ON);
}

static void give_back(void)
{
	put(terminal.has_mouse ? MOUSE_OFF SCREEN_OFF : SCREEN_OFF);
	/* Flushed, so that no half-read mouse report reaches the shell. */
	if (terminal.has_keys)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal.saved);
}

static void ask_for_redraw(UNUSED int number)
{
	const int saved_errno = errno;

	doorbell_ring(terminal.redraw_fd);
	errno = saved_errno;
}

/* Does what the signal would have done. Only a stop comes back from that. */
static void yield_to_signal(int number)
{
	const struct sigaction usual = { .sa_handler = SIG_DFL };
	const int saved_errno = errno;
	struct sigaction ours;
	sigset_t this_one;

	if (terminal.entered)
		give_back();
	sigaction(number, &usual, &ours);
	sigemptyset(&this_one);
	sigaddset(&this_one, number);
	pthread_sigmask(SIG_UNBLOCK, &this_one, NULL);
	raise(number);
	sigaction(number, &ours, NULL);
	if (terminal.entered)
		take_over();
	ask_for_redraw(number);
	errno = saved_errno;
}

int terminal_enter(bool mouse)
{
	const struct sigaction on_resize = { .sa_handler = ask_for_redraw, .sa_flags = SA_RESTART };
	const struct sigaction on_abrupt = { .sa_handler = yield_to_signal, .sa_flags = SA_RESTART };

	terminal.redraw_fd = doorbell_open();
	if (terminal.redraw_fd < 0)
		return terminal.redraw_fd;
	terminal.has_keys = tcgetattr(STDIN_FILENO, &terminal.saved) == 0;
	terminal.has_mouse = mouse && terminal.has_keys;
	sigaction(SIGWINCH, &on_resize, NULL);
	for (size_t i = 0; i < ARRAY_LENGTH(abrupt_signals); i++)
		sigaction(abrupt_signals[i], &on_abrupt, NULL);
	terminal.entered = true;
	take_over();
	return terminal.redraw_fd;
}

void terminal_leave(void)
{
	if (terminal.entered)
		give_back();
	terminal.entered = false;
}

struct size terminal_size(void)
{
	struct winsize size;

	/* A serial console does not know its size. */
	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0 || size.ws_col == 0 || size.ws_row == 0)
		return (struct size){ 80, 24 };
	return (struct size){ size.ws_col, size.ws_row };
}
