#include "client/ui/dialog/keymap.h"

#define USUAL_COLUMNS 10
#define WHOLE_GRID 40 /* keys, for the letters and the digits together */
#define SMALLEST_TOUCHED ((struct size){ 12, 9 })
#define SMALLEST_POINTED ((struct size){ 8, 9 })
#define NARROWEST_HEADER 70 /* for Delete and OK to stand beside the entry */
#define HIGHEST_HEADER 20

#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"
#define SYMBOLS ",:/!?#$%&*+=()'\";<>[]{}\\|^~`"

#define SHIFT_KEY "\3" /* KEYMAP_SHIFT */

static const struct icon delete_icon = {
	"delete", { "..#######", ".#......#", "#..#.#..#", "#...#...#", "#..#.#..#", ".#......#", "..#######" }
};
static const struct icon ok_icon = { "ok",
				     { ".......", "......#", ".....##", "#...##.", "##.##..", ".###...", "..#...." } };
static const struct icon space_icon = { "space", { ".....", ".....", ".....", ".....", "#...#", "#####", "....." } };
static const struct icon page_icon = { "page", { ".....", "#.#..", ".#.#.", "..#.#", ".#.#.", "#.#..", "....." } };
static const struct icon shift_icons[] = {
	[SHIFT_OFF] = { "off", { "...#...", "..#.#..", ".#...#.", "###.###", "..#.#..", "..#.#..", "..###.." } },
	[SHIFT_ONCE] = { "once", { "...#...", "..###..", ".#####.", "#######", "..###..", "..###..", "..###.." } },
	[SHIFT_LOCKED] = { "locked", { "...#...", "..###..", ".#####.", "#######", "..###..", ".......", "..###.." } },
};

const char *const characters_words[] = { "text", "digits", "ip", NULL };

const char *keymap_alphabet(enum characters characters)
{
	return characters == CHARACTERS_DIGITS ? DIGITS : characters == CHARACTERS_IP ? DIGITS ".:abcdef" : NULL;
}

/* Rows and columns, for a text's keys. Buttons and a knob can make do with keys that a finger could not hit. */
static struct size grid_for_text(struct size room, bool touch)
{
	const struct size smallest = touch ? SMALLEST_TOUCHED : SMALLEST_POINTED;
	const int most_columns = MAX(room.width / smallest.width, 3), most_rows = MAX(room.height / smallest.height, 1);

	for (int columns = MIN(USUAL_COLUMNS, most_columns); columns <= most_columns; columns++)
		if (columns * most_rows >= WHOLE_GRID)
			return (struct size){ columns, (WHOLE_GRID + columns - 1) / columns };
	return (struct size){ most_columns, most_rows };
}

/* The grid whose keys are largest, by their shorter side. */
static struct size grid_for_few(struct size room, bool touch, int count)
{
	struct size best = grid_for_text(room, touch);
	int largest = SMALLEST_POINTED.width - 1;

	for (int columns = count; columns > 0; columns--) {
		const int rows = (count + columns - 1) / columns, high = room.height / rows;
		const int side = MIN(room.width / columns, high * 3 / 2) - (columns * rows - count);

		if (side > largest && high >= SMALLEST_POINTED.height) {
			largest = side;
			best = (struct size){ columns, rows };
		}
	}
	return best;
}

/* The keys of one page, as their meanings. */
static GString *choose_keys(struct keymap *keymap, struct size grid, bool touch)
{
	const int capacity = grid.width * grid.height;
	const bool is_text = keymap->characters == CHARACTERS_TEXT, is_whole = capacity >= WHOLE_GRID;
	const char *all = !is_text		  ? keymap_alphabet(keymap->characters)
			  : keymap->shows_symbols ? (is_whole ? "._@-" SYMBOLS " " : DIGITS "._@-" SYMBOLS)
			  : is_whole		  ? LETTERS DIGITS "- "
			  : touch		  ? LETTERS " -._@"
						  : LETTERS " -";

	if (is_text && !keymap->shows_symbols && touch && is_whole && grid.width == USUAL_COLUMNS)
		return g_string_append_c(g_string_new("1234567890qwertyuiopasdfghjkl-" SHIFT_KEY "zxcvbnm "),
					 KEYMAP_GROUP);

	const bool has_shift = is_text && !keymap->shows_symbols;
	const int count = (int)strlen(all), free_keys = capacity - is_text - has_shift;
	const int each = MAX(count <= free_keys ? count : free_keys - 1, 1), pages = (count + each - 1) / each;

	keymap->page %= pages;

	GString *keys = g_string_new_len(all + keymap->page * each, MIN(each, count - keymap->page * each));

	/* The controls keep their places on every page. */
	while (is_text + (pages > 1) > 0 && (int)keys->len < free_keys - (pages > 1))
		g_string_append_c(keys, '\0');
	if (has_shift)
		g_string_append_c(keys, KEYMAP_SHIFT);
	if (pages > 1)
		g_string_append_c(keys, KEYMAP_PAGE);
	return is_text ? g_string_append_c(keys, KEYMAP_GROUP) : keys;
}

static void add_key(const struct keymap *keymap, struct keypad *keypad, struct box box, char key, bool is_whole)
{
	const char shown = (char)(keymap->shift == SHIFT_OFF ? key : g_ascii_toupper(key));
	const struct icon *icon = key == KEYMAP_SHIFT  ? &shift_icons[keymap->shift]
				  : key == KEYMAP_PAGE ? &page_icon
				  : key == ' '	       ? &space_icon
						       : NULL;
	struct keycap *keycap = keypad_add(keypad, box, shown, icon);

	keycap->label[0] = shown;
	if (key == KEYMAP_GROUP)
		g_strlcpy(keycap->label, keymap->shows_symbols ? "ab" : is_whole ? "#?" : "#1", sizeof(keycap->label));
	if (box.width < SMALLEST_TOUCHED.width)
		keycap->label[1] = '\0';
}

/* Neighbours share a line, since only one of them is ever framed. */
static struct box cell(struct box box, struct size grid, int index)
{
	const int column = index % grid.width, row = index / grid.width;
	const int x = (box.width - 1) * column / grid.width, y = (box.height - 1) * row / grid.height;

	return (struct box){ box.x + x, box.y + y, (box.width - 1) * (column + 1) / grid.width - x + 1,
			     (box.height - 1) * (row + 1) / grid.height - y + 1 };
}

struct box keymap_lay_out(struct keymap *keymap, struct keypad *keypad, struct box box)
{
	const bool touch = keypad->controls.touch, is_narrow = box.width < NARROWEST_HEADER;
	/* On two-colour glass the entry takes the band, and leaves a row dark on each side of the boundary. */
	const int band = keymap->split - 1 - box.y;
	const bool has_band = !is_narrow && band >= SMALLEST_POINTED.height && band <= HIGHEST_HEADER;
	const int line =
		has_band ? band : clamp_int(box.height / (is_narrow ? 10 : 5), SMALLEST_POINTED.height, HIGHEST_HEADER);
	const int side = is_narrow ? box.width / 2 : MAX(touch ? 20 : 13, line), top = is_narrow ? line : 0;
	const int header = top + line + (has_band ? 2 : -1);
	const struct box keys = { box.x, box.y + header, box.width, box.height - header };
	const struct size room = { keys.width - 1, keys.height - 1 };
	const char *alphabet = keymap_alphabet(keymap->characters);
	const struct size grid =
		alphabet ? grid_for_few(room, touch, (int)strlen(alphabet)) : grid_for_text(room, touch);
	g_autoptr(GString) meanings = choose_keys(keymap, grid, touch);

	keypad_clear(keypad);
	keypad_add(keypad, (struct box){ box.x + box.width - 2 * side, box.y + top, side, line }, KEYMAP_DELETE,
		   &delete_icon);
	keypad_add(keypad, (struct box){ box.x + box.width - side, box.y + top, side, line }, KEYMAP_OK, &ok_icon);
	for (int i = 0; i < (int)meanings->len; i++)
		if (meanings->str[i])
			add_key(keymap, keypad, cell(keys, grid, i), meanings->str[i],
				grid.width * grid.height >= WHOLE_GRID);
	return (struct box){ box.x, box.y, is_narrow ? box.width : box.width - 2 * side - 1, line };
}

bool keymap_follow(struct keymap *keymap, int meaning)
{
	if (meaning == KEYMAP_SHIFT) {
		keymap->shift = keymap->shift == SHIFT_LOCKED ? SHIFT_OFF : keymap->shift + 1;
	} else if (meaning == KEYMAP_PAGE) {
		keymap->page++;
	} else if (meaning == KEYMAP_GROUP) {
		keymap->shows_symbols = !keymap->shows_symbols;
		keymap->page = 0;
	} else if (meaning >= ' ' && keymap->shift == SHIFT_ONCE) {
		keymap->shift = SHIFT_OFF;
	} else {
		return false;
	}
	return true;
}
