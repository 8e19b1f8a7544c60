#include "client/oledctl/manage/export.h"

static enum exit_status run(const struct invocation *invocation)
{
	struct export_settings settings;
	struct raster glass = { 0 };
	struct session session;
	enum exit_status status = export_prepare(invocation, invocation->arguments[0], &settings);

	if (status == EXIT_DONE)
		status = session_open(invocation, &session);
	if (status != EXIT_DONE)
		return status;
	status = session_check(&session, raster_fetch_glass(&glass, &session, option_given(invocation, "unrotated")));
	session_close(&session);
	if (status == EXIT_DONE)
		status = export_write(&settings, &glass);
	raster_release(&glass);
	return status;
}

static const struct command_option options[] = {
	EXPORT_OPTIONS,
	{ "unrotated", NULL, "Show the glass as it is built, not turned as clients see it" },
	{ 0 },
};

const struct command screenshot_command = {
	.name = "screenshot",
	.arguments = "FILE|-",
	.summary = "Save what the panel shows",
	.description =
		"A simulated panel gives what its emulated controller lights; a real one, the last picture sent.",
	.fewest_arguments = 1,
	.most_arguments = 1,
	.options = options,
	.examples = (const char *const[]){ "oledctl screenshot panel.png", "oledctl screenshot --scale 4 - > large.png",
					   NULL },
	.run = run,
};
