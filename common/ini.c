/* From bytes to sections and entries. ini_keys.c reads the values. */
#include "common/ini.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/file.h"
#include "common/utf8.h"

struct ini_file {
	struct ini ini;
	char *path;
	char *text;  /* cut up in place */
	char *prose; /* the second reading of each value, at the same offset as in `text` */
	struct ini_section *sections;
	struct ini_entry *entries;
	size_t entry_count;
};

static char *trim(char *text)
{
	char *start = utf8_skip_spaces(text), *end = start;

	for (char *next = start; *next; next = utf8_skip_spaces(next))
		end = ++next;
	*end = '\0';
	return start;
}

static char *fold(char *word)
{
	for (char *next = word; *next; next++)
		*next = (char)(*next == '_' ? '-' : tolower((unsigned char)*next));
	return word;
}

static bool is_blank_or_comment(char *text)
{
	return strchr("#;", *utf8_skip_spaces(text)) != NULL;
}

static bool is_quote(char character)
{
	return character == '"' || character == '\'';
}

static bool begins_comment(const char *text, bool prose)
{
	return prose ? text[0] == '#' && (!text[1] || utf8_space_length(text + 1) > 0)
		     : text[0] == '#' || text[0] == ';';
}

/* Takes off the comment, and quotes that enclose the whole value. Other quotes stay, and protect what they hold. */
static char *read_value(char *text, bool prose)
{
	char *start = utf8_skip_spaces(text), *out = start;
	char *closing = is_quote(*start) ? strchr(start + 1, *start) : NULL;
	bool at_word = true;

	if (closing && is_blank_or_comment(closing + 1)) {
		*closing = '\0';
		return start + 1;
	}
	for (char *in = start; *in && !(at_word && begins_comment(in, prose));) {
		const size_t space = utf8_space_length(in);
		size_t keep = MAX(space, (size_t)1);

		if (is_quote(*in) && (at_word || *in == '"') && (closing = strchr(in + 1, *in)))
			keep = (size_t)(closing - in) + 1;
		else if (in[0] == '\\' && in[1] == '#')
			in++;
		memmove(out, in, keep);
		out += keep;
		in += keep;
		at_word = space > 0;
	}
	*out = '\0';
	return trim(start);
}

static int add_section(struct ini_file *file, char *line, unsigned number, struct error *error)
{
	char *closing = strchr(line, ']');

	if (!closing || !is_blank_or_comment(closing + 1))
		return error_set(error, -EINVAL,
				 "'%.60s' is not a section; write [type] or [type name] on its own line", line);
	if (file->ini.section_count == INI_MAX_SECTIONS)
		return error_set(error, -EINVAL, "a file may have at most %d sections", INI_MAX_SECTIONS);
	*closing = '\0';
	char *type = trim(line + 1), *type_end = type;

	while (*type_end && utf8_space_length(type_end) == 0)
		type_end++;
	char *name = utf8_skip_spaces(type_end);

	*type_end = '\0';
	const struct ini_section section = {
		.path = file->path,
		.line = number,
		.type = fold(type),
		.name = read_value(name, true),
		.entries = file->entries + file->entry_count,
	};

	for (size_t i = 0; i < file->ini.section_count && *section.name; i++) {
		const struct ini_section *earlier = &file->sections[i];

		if (strcmp(earlier->type, section.type) == 0 && strcasecmp(earlier->name, section.name) == 0)
			return error_set(error, -EINVAL, "[%.40s %.60s] is repeated; join it to line %u, or rename it",
					 section.type, section.name, earlier->line);
	}
	file->sections[file->ini.section_count++] = section;
	return 0;
}

static int add_entry(struct ini_file *file, char *line, unsigned number, struct error *error)
{
	char *equals = strchr(line, '=');

	/* In "key: value # a = b", the '=' is the comment's. */
	if (!equals || equals == line || memchr(line, '#', (size_t)(equals - line)))
		return error_set(error, -EINVAL, "'%.60s' is not understood; write key = value, [section] or # comment",
				 line);
	*equals = '\0';
	const char *key = fold(trim(line));

	if (file->ini.section_count == 0)
		return error_set(error, -EINVAL, "'%.60s' comes before any [section]; put one above it", key);
	struct ini_section *section = &file->sections[file->ini.section_count - 1];
	const struct ini_entry *earlier = ini_find(section, key);

	if (earlier)
		return error_set(error, -EINVAL, "'%.60s' is repeated; keep either this or line %u", key,
				 earlier->line);
	if (section->entry_count == INI_MAX_KEYS_PER_SECTION)
		return error_set(error, -EINVAL, "a section may have at most %d keys", INI_MAX_KEYS_PER_SECTION);
	char *copy = memcpy(file->prose + (equals + 1 - file->text), equals + 1, strlen(equals + 1) + 1);

	file->entries[file->entry_count++] = (struct ini_entry){
		.path = file->path,
		.line = number,
		.key = key,
		.value = read_value(equals + 1, false),
		.prose = read_value(copy, true),
	};
	section->entry_count++;
	return 0;
}

static int read_lines(struct ini_file *file, size_t length, struct error *error)
{
	const char *const end = file->text + length;
	char *line = file->text;

	for (unsigned number = 1; line < end; number++) {
		char *stop = line + strcspn(line, "\r\n");
		char *next = stop + (strncmp(stop, "\r\n", 2) == 0 ? 2 : 1);
		int r = 0;

		if (stop < end && *stop == '\0')
			return error_set(error, -EINVAL, "%s:%u: this is not a text file; save it as UTF-8", file->path,
					 number);
		*stop = '\0';
		line = trim(line);
		if (!is_blank_or_comment(line))
			r = *line == '[' ? add_section(file, line, number, error)
					 : add_entry(file, line, number, error);
		if (r < 0)
			return error_prefix(error, r, "%s:%u: ", file->path, number);
		line = next;
	}
	return 0;
}

/* An upper bound for the lines that need this character. */
static size_t count_of(const char *text, size_t length, char character, size_t most)
{
	size_t count = 1;

	for (size_t i = 0; i < length; i++)
		count += text[i] == character;
	return MIN(count, most);
}

static int refuse_size(const char *path, struct error *error)
{
	return error_set(error, -EFBIG, "%s: the file is larger than the limit of %zu KiB", path,
			 INI_MAX_FILE_BYTES / 1024);
}

int ini_parse(const char *path, const char *text, size_t length, struct ini **out, struct error *error)
{
	if (length > INI_MAX_FILE_BYTES)
		return refuse_size(path, error);
	struct ini_file *file = calloc(1, sizeof(*file));
	size_t decoded_length = 0;

	if (!file)
		return error_no_memory(error);
	file->path = strdup(path);
	file->text = utf8_decode(text, length, &decoded_length);
	file->prose = malloc(decoded_length + 1);
	file->sections = calloc(count_of(text, length, '[', INI_MAX_SECTIONS), sizeof(*file->sections));
	file->entries = calloc(count_of(text, length, '=', length / 2 + 1), sizeof(*file->entries));
	file->ini = (struct ini){ .path = file->path, .sections = file->sections };
	int r;

	if (file->path && file->text && file->prose && file->sections && file->entries)
		r = read_lines(file, decoded_length, error);
	else
		r = error_no_memory(error);
	if (r < 0) {
		ini_destroy(&file->ini);
		return r;
	}
	*out = &file->ini;
	return 0;
}

int ini_load(const char *path, struct ini **out, struct error *error)
{
	size_t length;
	char *text;
	int r = file_read(path, INI_MAX_FILE_BYTES, &text, &length);

	if (r == -EFBIG)
		return refuse_size(path, error);
	if (r < 0)
		return error_set(error, r, "%s: cannot read it (%s); check the path and its permissions", path,
				 strerror(-r));
	r = ini_parse(path, text, length, out, error);
	free(text);
	return r;
}

void ini_destroy(struct ini *ini)
{
	if (!ini)
		return;
	struct ini_file *file = CONTAINER_OF(ini, struct ini_file, ini);

	free(file->entries);
	free(file->sections);
	free(file->prose);
	free(file->text);
	free(file->path);
	free(file);
}

const struct ini_entry *ini_find(const struct ini_section *section, const char *key)
{
	for (size_t i = 0; i < section->entry_count; i++)
		if (strcmp(section->entries[i].key, key) == 0)
			return &section->entries[i];
	return NULL;
}
