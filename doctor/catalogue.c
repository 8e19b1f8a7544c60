#include "doctor/catalogue.h"

#include <glob.h>
#include <string.h>

#include "common/paths.h"
#include "daemon/config/boards.h"
#include "doctor/findings.h"
#include "doctor/service.h"

static void free_board(void *board)
{
	ini_destroy(board);
}

GPtrArray *catalogue_load(void)
{
	const char *const parents[] = { paths_config_directory(), paths_data_directory() };
	GPtrArray *boards = g_ptr_array_new_with_free_func(free_board);

	for (size_t i = 0; i < ARRAY_LENGTH(parents); i++) {
		g_autofree char *pattern =
			g_strdup_printf("%s/%s/*%s", parents[i], board_files.folder, board_files.suffix);
		struct error ignored;
		struct ini *board;
		glob_t paths = { 0 };

		glob(pattern, 0, NULL, &paths);
		for (size_t j = 0; j < paths.gl_pathc; j++)
			if (ini_load(paths.gl_pathv[j], &board, &ignored) == 0)
				g_ptr_array_add(boards, board);
		globfree(&paths);
	}
	return boards;
}

char *catalogue_name(const struct ini *board)
{
	const char *file = strrchr(board->path, '/') + 1;

	return g_strndup(file, strlen(file) - strlen(board_files.suffix));
}

static const char *value_of(const struct ini_section *section, const char *key)
{
	return ini_find(section, key) ? ini_find(section, key)->prose : "";
}

const char *catalogue_value(const struct ini *board, const char *type, const char *key)
{
	for (size_t i = 0; i < board->section_count; i++)
		if (strcmp(board->sections[i].type, type) == 0)
			return value_of(&board->sections[i], key);
	return "";
}

static bool script_starts(const char *path, const char *program)
{
	g_autofree char *quoted = g_regex_escape_string(program, -1);
	g_autofree char *pattern = g_strdup_printf("^(?!.*oledctl run)[^#\n]*%s", quoted), *text = NULL;

	return g_file_get_contents(path, &text, NULL, NULL) &&
	       g_regex_match_simple(pattern, text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

static void advise(const struct ini_section *vendor, GArray *findings)
{
	const char *also = value_of(vendor, "also-runs"), *stop = value_of(vendor, "stop");

	if (!*stop)
		stop = "put it under 'oledctl run' with a drop-in file, as run.md in the manual shows";
	if (*also)
		findings_add(findings, SEVERITY_ADVICE, FINDING_VENDOR_SERVICE,
			     "%s may draw on the same panel. Leave it running, since it also runs %s; instead, %s",
			     vendor->name, also, stop);
	else
		findings_add(findings, SEVERITY_ADVICE, FINDING_VENDOR_SERVICE,
			     "%s draws on the same panel; %s, or put it under 'oledctl run'", vendor->name, stop);
}

void catalogue_diagnose_vendors(GArray *findings)
{
	g_autoptr(GPtrArray) boards = catalogue_load();

	for (guint i = 0; i < boards->len; i++) {
		const struct ini *board = boards->pdata[i];

		for (const struct ini_section *vendor = board->sections;
		     vendor < board->sections + board->section_count; vendor++)
			if (strcmp(vendor->type, "vendor") == 0 &&
			    (vendor->name[0] == '/' ? script_starts(vendor->name, value_of(vendor, "starts"))
						    : service_runs_by_itself(vendor->name)))
				advise(vendor, findings);
	}
}
