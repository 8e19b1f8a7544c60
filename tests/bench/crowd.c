/* crowd pages|tiles: many connections, each with a surface. Of whole pages one shows; of small tiles, all do.
 *
 * For each line "CLIENTS COMMITS" on standard input it grows to CLIENTS connections and makes COMMITS commits that
 * change the glass. It answers with a line of the nanoseconds that each took to get there. */
#include <string.h>

#include "tests/bench/client.h"

#define MOST_CLIENTS 200
#define TILE 6
#define TILES_ACROSS 20

struct client {
	struct oled *oled;
	struct oled_surface *surface;
	bool lit;
};

static uint64_t blink(struct client *client)
{
	cairo_t *cr = oled_surface_begin(client->surface);
	uint64_t start;

	client->lit = !client->lit;
	cairo_rectangle(cr, 0, 0, client->lit ? TILE - 1 : 1, TILE - 1);
	cairo_fill(cr);
	start = nanoseconds(CLOCK_MONOTONIC);
	if (oled_surface_commit(client->surface) < 0 || oled_sync(client->oled) < 0)
		fail(oled_get_error(client->oled));
	return nanoseconds(CLOCK_MONOTONIC) - start;
}

static void join(struct client *client, int number, bool tiles)
{
	client->oled = connect_or_fail();
	client->surface = oled_surface_new(client->oled, NULL);
	if (tiles) {
		oled_surface_set_layer(client->surface, OLED_LAYER_OVERLAY);
		oled_surface_set_size(client->surface, TILE, TILE);
		oled_surface_set_position(client->surface, number % TILES_ACROSS * TILE, number / TILES_ACROSS * TILE);
	}
	/* Twice, so that both of its buffers are in memory. */
	blink(client);
	blink(client);
}

int main(int argc, char **argv)
{
	static struct client clients[MOST_CLIENTS];
	const bool tiles = argc == 2 && strcmp(argv[1], "tiles") == 0;
	unsigned long joined = 0, wanted, commits;

	while (read_order(&wanted, &commits)) {
		if (wanted == 0 || wanted > MOST_CLIENTS)
			fail("that is not a number of clients that this program has room for");
		for (; joined < wanted; joined++)
			join(&clients[joined], (int)joined, tiles);
		/* The newest page is the one in front. */
		for (unsigned long i = 0; i < commits; i++)
			printf("%" PRIu64 " ", blink(&clients[tiles ? i % wanted : wanted - 1]));
		printf("\n");
		fflush(stdout);
	}
	return 0;
}
