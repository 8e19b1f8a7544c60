/* oledctl qr */
#include <glib.h>
#include <qrencode.h>
#include <string.h>

#include "client/oledctl/draw/commands.h"
#include "client/oledctl/draw/lettering.h"

/* The lit border that the standard asks for. Readers manage with one, which may be all there is. */
#define QUIET_MODULES 4
#define LABEL_GAP 4
#define LEAST_LABEL_WIDTH 24
#define LEAST_LABEL_HEIGHT 7
#define LARGEST_LABEL 16

struct code {
	QRcode *symbol;
	int scale; /* pixels to a module */
};

static int scale_within(const QRcode *symbol, int side)
{
	return symbol ? side / (symbol->width + 2) : 0;
}

/* The largest modules come first; then the most error correction that leaves the border as wide as it can be. */
static struct code encode(const char *text, int side)
{
	struct code best = { QRcode_encodeString(text, 0, QR_ECLEVEL_L, QR_MODE_8, 1), 0 };

	best.scale = scale_within(best.symbol, side);
	for (int level = QR_ECLEVEL_M; best.scale > 0 && level <= QR_ECLEVEL_H; level++) {
		QRcode *sturdier = QRcode_encodeString(text, 0, (QRecLevel)level, QR_MODE_8, 1);
		bool better = sturdier && sturdier->width == best.symbol->width;

		QRcode_free(better ? best.symbol : sturdier);
		best.symbol = better ? sturdier : best.symbol;
	}
	return best;
}

/* Each side of the lit square, which leaves the screensaver its margin if two modules of border remain. */
static int lit_side(const struct code *code, int room)
{
	int symbol = code->symbol->width * code->scale;
	int border = (room - symbol) / 2;

	if (border - SHIFT_MARGIN >= 2 * code->scale)
		border -= SHIFT_MARGIN;
	return symbol + 2 * MIN(border, QUIET_MODULES * code->scale);
}

static void draw_code(const struct code *code, const struct brush *brush, struct box square)
{
	int modules = code->symbol->width, scale = code->scale;
	struct box symbol = box_centre(square, (struct size){ modules * scale, modules * scale });

	brush_fill(brush, square, TONE_FULL);
	for (int y = 0; y < modules; y++)
		for (int x = 0; x < modules; x++)
			if (code->symbol->data[y * modules + x] & 1)
				brush_fill(brush,
					   (struct box){ symbol.x + x * scale, symbol.y + y * scale, scale, scale },
					   TONE_BLACK);
}

/* Puts the label beside the square or below it, and centres the two. Returns where the square goes. */
static struct box draw_label(const char *label, const struct brush *brush, struct size canvas, int side)
{
	bool beside = canvas.width > canvas.height;
	struct text_style style = { .largest = LARGEST_LABEL, .overflow = TEXT_WRAP };
	struct box square = box_centre(box_of(canvas), (struct size){ side, side });
	struct box room = box_inset(box_of(canvas), SHIFT_MARGIN, SHIFT_MARGIN);
	struct size block;

	*(beside ? &room.width : &room.height) -= side + LABEL_GAP;
	if (room.width < LEAST_LABEL_WIDTH || room.height < LEAST_LABEL_HEIGHT) {
		warn_user("there is no room for the label beside the code, so it is left out");
		return square;
	}
	block = text_measure(label, &style, box_size(room)).block;
	if (beside) {
		square.x = room.x + (room.width - block.width) / 2;
		room.x = square.x + side + LABEL_GAP;
		style.vertical = ALIGN_CENTRE;
	} else {
		square.y = room.y + (room.height - block.height) / 2;
		room.y = square.y + side + LABEL_GAP;
		style.align = ALIGN_CENTRE;
	}
	brush_text(brush, label, &style, room);
	return square;
}

static enum exit_status show(struct canvas *canvas, const char *text, const char *label)
{
	int room = MIN(canvas->size.width, canvas->size.height);
	struct code code = encode(text, room);
	enum exit_status status;

	if (!code.symbol)
		return complain(EXIT_FAILED, "the text is too long for any QR code; shorten it");
	if (code.scale == 0) {
		status = complain(
			EXIT_FAILED,
			"this QR code needs %d pixels a side, and there are %d; shorten the text or use a larger panel",
			code.symbol->width + 2, room);
	} else {
		const struct brush brush = brush_on(canvas_begin(canvas), canvas->depth);
		int side = lit_side(&code, room);

		draw_code(&code, &brush,
			  label ? draw_label(label, &brush, canvas->size, side)
				: box_centre(box_of(canvas->size), (struct size){ side, side }));
		status = canvas_show(canvas);
	}
	QRcode_free(code.symbol);
	return status;
}

/* The text is encoded as it is, less the line ending that `echo` adds. */
static enum exit_status read_text(const char *argument, char **out)
{
	size_t length = 0;
	enum exit_status status;

	if (strcmp(argument, "-") != 0) {
		*out = g_strdup(argument);
		return EXIT_DONE;
	}
	status = lettering_read_input(out, &length);
	if (status != EXIT_DONE)
		return status;
	if (strlen(*out) != length)
		return complain(EXIT_FAILED, "standard input holds a NUL byte; a QR code here takes only text");
	if (g_str_has_suffix(*out, "\n"))
		(*out)[length - (g_str_has_suffix(*out, "\r\n") ? 2 : 1)] = '\0';
	return EXIT_DONE;
}

static enum exit_status run(const struct invocation *invocation)
{
	g_autofree char *text = NULL;
	struct canvas canvas;
	enum exit_status status = read_text(invocation->arguments[0], &text);

	if (status != EXIT_DONE)
		return status;
	if (!text || !*text)
		return complain(EXIT_USAGE, "the text is empty; give something to encode");
	status = open_page(invocation, &canvas);
	if (status != EXIT_DONE)
		return status;
	status = show(&canvas, text, option_text(invocation, "label"));
	canvas_close(&canvas);
	return status;
}

static const struct command_option options[] = {
	{ "label", "TEXT", "Words to show beside the code" },
	{ 0 },
};

static const char *const examples[] = {
	"oledctl qr http://nas.local",
	"echo 'WIFI:T:WPA;S:Home;P:secret;;' | oledctl qr --label 'Scan to join' -",
	NULL,
};

static const struct command qr_command = {
	.name = "qr",
	.arguments = "TEXT|-",
	.summary = "Show a QR code",
	.description =
		"The shorter the text, the larger the dots. With -, the text comes from standard input, where other "
		"users cannot see it.",
	.traits = COMMAND_DRAWS,
	.fewest_arguments = 1,
	.most_arguments = 1,
	.options = options,
	.examples = examples,
	.run = run,
};

const struct command *const qr_commands[] = { &qr_command, NULL };
