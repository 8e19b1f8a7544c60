#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#include "client/oledctl/core/command.h"
#include "doctor/diagnose.h"
#include "doctor/fonts.h"
#include "doctor/proposal.h"
#include "doctor/report.h"
#include "doctor/save.h"

static enum exit_status read_wishes(const struct invocation *invocation, struct profile *profile, struct wishes *wishes)
{
	const char *model = option_text(invocation, "model");
	struct error error;

	*wishes = (struct wishes){ model, "", .on_i2c = true, .on_spi = !model, .only_panel = invocation->panel };
	if (!model || strcasecmp(model, "auto") == 0)
		return EXIT_DONE;
	if (profile_load(model, NULL, profile, &error) < 0)
		return complain(EXIT_USAGE, "--model: %s", error.message);
	wishes->touch = profile->touch;
	wishes->on_i2c = choices_include(&profile->buses, BUS_I2C);
	wishes->on_spi = choices_include(&profile->buses, BUS_SPI);
	return EXIT_DONE;
}

static enum exit_status check_names(const struct invocation *invocation, const struct survey *survey)
{
	const struct setup *setup = &survey->setup;

	if (setup->failure == -ENOENT && !setup->is_usual && !option_given(invocation, "write-config"))
		warn_user("there is no %s yet", setup->path);
	if (!invocation->panel || service_panel(&survey->service, invocation->panel))
		return EXIT_DONE;
	for (size_t i = 0; i < setup->config.count; i++)
		if (strcasecmp(setup->config.displays[i].hardware.panel.name, invocation->panel) == 0)
			return EXIT_DONE;
	return complain(EXIT_FAILED, "there is no panel named '%s' in %s; leave out --panel and $OLED_PANEL to see all",
			invocation->panel, setup->path);
}

static bool found_a_configured_display(const struct survey *survey)
{
	for (struct sighting sighting = { 0 }; survey_next(survey, &sighting);)
		if (sighting.owner && sighting.place->kind == CHIP_DISPLAY)
			return true;
	return false;
}

/* Afterwards the survey has the new file, so that the findings are about that. */
static int write_configuration(struct survey *survey, const struct wishes *wishes, struct report *report,
			       struct error *error)
{
	struct setup *setup = &survey->setup;

	if (save_check_file(setup, error) < 0)
		return -EINVAL;

	g_autofree char *text = proposal_file(survey, wishes);
	g_autofree char *path = g_strdup(setup->path);

	if (!text && !wishes->on_i2c)
		return error_set(error, -EINVAL,
				 "nothing was written, since %s has no I2C and other buses cannot be probed; "
				 "edit %s yourself",
				 wishes->model, path);
	if (!text && !found_a_configured_display(survey))
		return error_set(error, -ENODEV, "nothing was written, since no display was found on I2C");
	if (!text && wishes->model && !wishes->only_panel && setup->config.count > 1)
		return error_set(error, -EINVAL, "%s has several panels; say with --panel which one is the %s", path,
				 wishes->model);
	report->unchanged = !text;
	if (!text)
		return 0;
	if (save_configuration(setup, text, &report->backup, error) < 0)
		return -EIO;
	setup_finish(setup);
	setup_load(setup, path);
	report->written = true;
	report->reloaded = setup->is_usual && survey->service.failure == 0 && service_reload();
	return 0;
}

static enum exit_status examine(const struct invocation *invocation, struct survey *survey, const struct wishes *wishes)
{
	const bool writes = option_given(invocation, "write-config");
	struct report report = { .survey = survey, .findings = g_array_new(FALSE, FALSE, sizeof(struct finding)) };
	struct error error;

	report.sections = proposal_sections(survey, wishes);
	report.spi_guess = proposal_for_spi(survey, wishes);

	const int r = writes ? write_configuration(survey, wishes, &report, &error) : 0;
	/* What the daemon said was about the old file. */
	if (report.written && survey->service.failure == 0)
		survey->service.panel_count = 0;
	else
		diagnose_service(survey, report.findings);
	diagnose_panels(survey, invocation->panel, report.findings);
	diagnose_buses(survey, report.findings);
	fonts_diagnose(report.findings);
	(invocation->json ? report_print_json : report_print_text)(&report);
	fflush(stdout);

	const bool healthy = !findings_have_problem(report.findings);

	g_array_unref(report.findings);
	g_free(report.sections);
	g_free(report.spi_guess);
	g_free(report.backup);
	if (r < 0)
		return complain(EXIT_FAILED, "%s", error.message);
	return writes || healthy ? EXIT_DONE : EXIT_FAILED;
}

/* A person at a terminal gets the time to think again. */
static void warn_before_writing(void)
{
	const bool watched = isatty(STDIN_FILENO) && isatty(STDERR_FILENO);

	warn_user("warning: --identify writes to 0x14, 0x38, 0x3c, 0x3d and 0x5d on every I2C bus, which can switch a "
		  "relay board or upset another chip at those addresses%s",
		  watched ? "; press Ctrl-C within 5 seconds to stop" : "");
	if (watched)
		sleep(5);
}

static enum exit_status run(const struct invocation *invocation)
{
	const bool identify = option_given(invocation, "identify");
	struct survey survey = { 0 };
	struct profile profile;
	struct wishes wishes;
	enum exit_status status = read_wishes(invocation, &profile, &wishes);

	if (status != EXIT_DONE)
		return status;
	setup_load(&survey.setup, option_text(invocation, "config"));
	service_ask(&survey.service, option_given(invocation, "wait") ? invocation->wait : 0);
	status = check_names(invocation, &survey);
	if (status == EXIT_DONE) {
		if (identify)
			warn_before_writing();
		survey_hardware(&survey, identify);
		status = examine(invocation, &survey, &wishes);
	}
	survey_finish(&survey);
	return status;
}

static const struct command_option options[] = {
	{ "write-config", NULL,
	  "Put the panels that were found into the configuration, and keep a copy of the old file" },
	{ "config", "FILE", "The configuration to check or write, if not the service's" },
	{ "model", "NAME", "The profile to propose for the displays, if you know it" },
	{ "identify", NULL, "Ask the chips what they are; this writes to them, which can switch a relay board" },
	{ 0 },
};

static const struct command doctor_command = {
	.name = "doctor",
	.summary = "Find panels, and explain what is wrong",
	.description =
		"Lists the buses, looks for displays and touch chips on I2C, checks the configuration, the fonts "
		"and the service, and prints a configuration for what it found. It needs no daemon, and without "
		"--identify it only reads. It exits 1 if there is a problem; with --write-config, only if it "
		"found no display or could not write.",
	.traits = COMMAND_REPORTS,
	.options = options,
	.examples = (const char *const[]){ "oledctl doctor", "sudo oledctl doctor --write-config",
					   "sudo oledctl doctor --write-config --model sh1106-128x64",
					   "sudo oledctl doctor --identify --json", NULL },
	.run = run,
};

const struct command *const doctor_commands[] = { &doctor_command, NULL };
