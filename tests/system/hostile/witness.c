#include "tests/system/hostile/witness.h"

struct peer witness;

static struct {
	struct shot glass;
	int descriptors;
} before;

static const struct patch picture = { 1, "witness", LAYER_BACKGROUND, 0, 8, 8, 40, 20, WHITE, 0 };

void witness_start(void)
{
	daemon_start_sim("ssd1306-128x64", "wire = spi\nrefresh = never\n[screensaver]\nenabled = no");
	peer_open(&witness, OWN_USER);
	peer_draw(&witness, picture);
	assert_int_equal(peer_count_lit(&witness), WITNESS_LIT);
	peer_look(&witness, &before.glass);
	/* The screenshot's descriptor is closed only after its answer. */
	peer_sync(&witness);
	before.descriptors = usage_descriptors();
	usage_cap(24 * MEBIBYTE);
}

void witness_finish(void)
{
	static struct shot after;

	WAIT_UNTIL(usage_descriptors() == before.descriptors && usage_buffers() == 1);
	usage_expect_rest();
	assert_int_equal(peer_count_surfaces(&witness), 1);
	/* A dialog's picture outlasts it by a moment. */
	WAIT_UNTIL((peer_look(&witness, &after), shot_equal(&after, &before.glass)));
	peer_sync(&witness);
	assert_true(witness.news[picture.id].shown && !witness.news[picture.id].removed);
	peer_must(&witness, patch_commit(picture));
	peer_close(&witness);
}

void expect_refusal(struct peer *peer, struct message request, int fd, enum status status, const char *words)
{
	static struct shot first, second;

	peer_look(&witness, &first);
	const unsigned surfaces = peer_count_surfaces(&witness);

	assert_int_equal(peer_call(peer, request, fd), status);
	assert_contains(peer->result.text, words);
	peer_look(&witness, &second);
	assert_true(shot_equal(&first, &second));
	assert_int_equal(peer_count_surfaces(&witness), surfaces);
}
