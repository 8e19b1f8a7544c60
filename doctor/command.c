#include <stdio.h>
#include <unistd.h>

#include "client/oledctl/core/command.h"
#include "doctor/ask.h"
#include "doctor/catalogue.h"
#include "doctor/diagnose.h"
#include "doctor/interview.h"
#include "doctor/proposal.h"
#include "doctor/report.h"
#include "doctor/save.h"

#define LARGEST_SIDE 480

static enum exit_status read_wishes(const struct invocation *invocation, struct wishes *wishes)
{
	const int wiring = option_given(invocation, "device") + option_given(invocation, "dc");
	struct error error;
	struct size size;

	if (!option_size(invocation, "size", LARGEST_SIDE, &size))
		return EXIT_USAGE;
	if ((wiring || option_given(invocation, "reset")) && (wiring != 2 || !option_given(invocation, "model")))
		return complain(EXIT_USAGE, "an SPI panel needs --model, --device and --dc, and may have --reset");
	if (option_given(invocation, "report") && (invocation->json || option_given(invocation, "write-config")))
		return complain(EXIT_USAGE, "--report cannot go with --json or --write-config");
	wishes_set(wishes, "board", option_text(invocation, "board"));
	wishes_set(wishes, "model", option_text(invocation, "model"));
	wishes_set(wishes, "size", option_text(invocation, "size"));
	wishes_set(wishes, "bus", wiring ? "spi" : NULL);
	wishes_set(wishes, "device", option_text(invocation, "device"));
	wishes_set(wishes, "dc", option_text(invocation, "dc"));
	wishes_set(wishes, "reset", option_text(invocation, "reset"));
	return wishes_check(wishes, &error) < 0 ? complain(EXIT_USAGE, "%s", error.message) : EXIT_DONE;
}

static enum exit_status check_names(const struct invocation *invocation, const struct survey *survey)
{
	const struct setup *setup = &survey->setup;

	if (setup->failure == -ENOENT && !setup->is_usual && !option_given(invocation, "write-config"))
		warn_user("there is no %s yet", setup->path);
	if (!invocation->panel || service_panel(&survey->service, invocation->panel) ||
	    config_find(&setup->config, invocation->panel))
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

	g_autofree char *text = proposal_file(survey, wishes, NULL), *path = g_strdup(setup->path);
	g_autofree char *model = wishes_get(wishes, "model"), *backup = NULL;
	const bool wired = wishes_have(wishes, "bus") || wishes_have(wishes, "board");

	if (!text && !wired && !wishes->on_i2c)
		return error_set(error, -EINVAL,
				 "nothing was written, since %s has no I2C and other buses cannot be probed; "
				 "for SPI, add --device and --dc",
				 model);
	if (!text && !wired && !found_a_configured_display(survey))
		return error_set(error, -ENODEV, "nothing was written, since no display was found on I2C");
	if (!text && (wishes_name_the_chip(wishes) || wishes_have(wishes, "size")) && !wishes->only_panel &&
	    !wishes->only_place && setup->config.count > 1)
		return error_set(error, -EINVAL, "%s has several panels; say with --panel which one you mean", path);
	report->unchanged = !text;
	if (!text)
		return 0;
	if (save_configuration(setup, text, &backup, error) < 0)
		return -EIO;
	if (!report->written)
		report->backup = g_steal_pointer(&backup);
	setup_finish(setup);
	setup_load(setup, path);
	report->written = true;
	report->reloaded = setup->is_usual && survey->service.failure == 0 && service_reload();
	return 0;
}

static int ask_and_write(struct survey *survey, const struct sighting *display, struct wishes *wishes,
			 struct report *report, struct error *error)
{
	const int r = interview(survey, display, wishes);

	report->asked = true;
	if (r < 0)
		return error_set(error, r, "a question was not answered, so that panel was not written");
	if (r == 0)
		return error_set(error, -ENODEV, "nothing was written, since no display was found on I2C");
	return write_configuration(survey, wishes, report, error);
}

/* The daemon would draw over the test pattern, so a panel that it drives is not asked about. */
static int write_with_questions(struct survey *survey, struct wishes *wishes, struct report *report,
				struct error *error)
{
	bool any = false;
	int r = 0;

	if (save_is_forbidden(&survey->setup))
		return error_set(error, -EACCES, "cannot write %s; run this with sudo", survey->setup.path);
	for (struct sighting display = { 0 }; r == 0 && survey_next(survey, &display);) {
		if (display.place->kind != CHIP_DISPLAY ||
		    (display.place->presence == PRESENCE_STRANGER && !display.owner))
			continue;
		any = true;
		if (display.owner && survey_running(survey, display.owner))
			report->left_to_daemon = true;
		else
			r = ask_and_write(survey, &display, wishes, report, error);
	}
	if (!any && survey->spi.count > 0 && !setup_drives_hardware(&survey->setup))
		return ask_and_write(survey, NULL, wishes, report, error);
	return report->asked ? r : write_configuration(survey, wishes, report, error);
}

static int write_as_told(const struct invocation *invocation, struct survey *survey, struct wishes *wishes,
			 struct report *report, struct error *error)
{
	g_auto(GStrv) answers = wishes_list(wishes);

	if (save_check_file(&survey->setup, error) < 0)
		return -EINVAL;
	if (!answers[0] && !invocation->json && ask_is_possible())
		return write_with_questions(survey, wishes, report, error);

	const int r = write_configuration(survey, wishes, report, error);

	if (report->written && !wishes_name_the_chip(wishes) && !wishes_have(wishes, "size"))
		diagnose_assumed_sizes(survey, report->findings);
	return r;
}

static enum exit_status examine(const struct invocation *invocation, struct survey *survey, struct wishes *wishes)
{
	const bool writes = option_given(invocation, "write-config"), pastes = option_given(invocation, "report");
	struct report report = { .survey = survey, .findings = g_array_new(FALSE, FALSE, sizeof(struct finding)) };
	struct error error;

	report.sections = proposal_sections(survey, wishes);
	report.spi_guess = proposal_for_spi(survey, wishes);

	const int r = writes ? write_as_told(invocation, survey, wishes, &report, &error) : 0;
	/* What the daemon said was about the old file. */
	if (report.written && survey->service.failure == 0)
		survey->service.panel_count = 0;
	else
		diagnose_service(survey, report.findings);
	diagnose_panels(survey, invocation->panel, report.findings);
	diagnose_buses(survey, report.findings);
	catalogue_diagnose_vendors(report.findings);
	diagnose_fonts(report.findings);
	(pastes ? report_print_block : invocation->json ? report_print_json : report_print_text)(&report);
	fflush(stdout);

	const bool healthy = !findings_have_problem(report.findings);

	g_array_unref(report.findings);
	g_free(report.sections);
	g_free(report.spi_guess);
	g_free(report.backup);
	if (r < 0)
		return complain(EXIT_FAILED, "%s", error.message);
	return writes || pastes || healthy ? EXIT_DONE : EXIT_FAILED;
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
	struct wishes wishes = { .keys = g_key_file_new(), .only_panel = invocation->panel };
	enum exit_status status = read_wishes(invocation, &wishes);

	if (status == EXIT_DONE) {
		setup_load(&survey.setup, option_text(invocation, "config"));
		service_ask(&survey.service, option_given(invocation, "wait") ? invocation->wait : 0);
		status = check_names(invocation, &survey);
	}
	if (status == EXIT_DONE) {
		if (identify)
			warn_before_writing();
		survey.wants_status = option_given(invocation, "report");
		survey_hardware(&survey, identify);
		status = examine(invocation, &survey, &wishes);
	}
	survey_finish(&survey);
	g_key_file_unref(wishes.keys);
	return status;
}

static const struct command_option options[] = {
	{ "write-config", NULL,
	  "Put the panels that were found into the configuration, and keep a copy of the old file" },
	{ "config", "FILE", "The configuration to check or write, if not the service's" },
	{ "board", "NAME", "The HAT or case, such as adafruit-bonnet" },
	{ "model", "NAME", "The profile to propose for the displays, if you know it" },
	{ "size", "WxH", "The size of the glass, which cannot be read" },
	{ "device", "PATH", "For an SPI panel, with --model and --dc: its device" },
	{ "dc", "LINE", "For an SPI panel: the GPIO line that goes to D/C" },
	{ "reset", "LINE", "For an SPI panel: the GPIO line that goes to RES" },
	{ "report", NULL, "Print one block for a bug report, with no host name or address" },
	{ "identify", NULL, "Ask the chips what they are; this writes to them, which can switch a relay board" },
	{ 0 },
};

static const struct command doctor_command = {
	.name = "doctor",
	.summary = "Find panels, and explain what is wrong",
	.description =
		"Lists the buses, looks for displays and touch chips on I2C, checks the configuration, the fonts "
		"and the service, and prints a configuration for what it found. It needs no daemon, and without "
		"an option it only reads. It exits 1 if there is a problem; with --write-config, only if it "
		"found no display or could not write.\n"
		"On a terminal, --write-config asks what cannot be read, shows a test pattern, and mends the "
		"picture from your answers. With --board, --model or --size, or in a script, it asks nothing.",
	.traits = COMMAND_REPORTS,
	.options = options,
	.examples =
		(const char *const[]){ "oledctl doctor", "sudo oledctl doctor --write-config",
				       "sudo oledctl doctor --write-config --model sh1106-128x64",
				       "sudo oledctl doctor --write-config --size 128x32",
				       "sudo oledctl doctor --report", "sudo oledctl doctor --identify --json", NULL },
	.run = run,
};

const struct command *const doctor_commands[] = { &doctor_command, NULL };
