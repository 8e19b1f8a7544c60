/* What the Music Player Daemon is playing. libmpdclient finds it, by MPD_HOST and MPD_PORT or at its usual places. */
#include <mpd/client.h>
#include <stdio.h>
#include <string.h>

#include "client/screen/sources/readers.h"
#include "client/screen/sources/worker.h"
#include "common/clock.h"

#define REPLY_PATIENCE_MILLISECONDS 3000
#define NEW_VOLUME_TIME (2 * SECOND)
#define CHECK_GAP (10 * SECOND) /* finds a server that has vanished, and corrects the elapsed time */

struct player {
	struct mpd_connection *connection;
	struct mpd_status *status;
	struct mpd_song *song; /* NULL if there is none */
	uint64_t asked;
	uint64_t new_volume_ends;
};

static void forget(struct player *player)
{
	g_clear_pointer(&player->status, mpd_status_free);
	g_clear_pointer(&player->song, mpd_song_free);
}

static bool is_well(const struct player *player)
{
	return mpd_connection_get_error(player->connection) == MPD_ERROR_SUCCESS;
}

static bool ask(struct player *player)
{
	const int volume = player->status ? mpd_status_get_volume(player->status) : -1;

	forget(player);
	player->status = mpd_run_status(player->connection);
	player->asked = clock_now();
	if (!player->status)
		return false;
	player->song = mpd_run_current_song(player->connection);
	/* Some outputs have a volume only while they play, and its coming is no turn of a knob. */
	if (volume >= 0 && mpd_status_get_volume(player->status) != volume)
		player->new_volume_ends = player->asked + NEW_VOLUME_TIME;
	return is_well(player);
}

static const char *tag(const struct player *player, enum mpd_tag_type type)
{
	const char *text = mpd_song_get_tag(player->song, type, 0);

	return text && *text ? text : NULL;
}

/* A file without tags goes by its name. An address may hold a password, so only its last part shows. */
static char *title_from_uri(const char *uri)
{
	const bool remote = strstr(uri, "://");
	g_autofree char *path = g_strndup(uri, remote ? strcspn(uri, "?#") : strlen(uri));
	g_autofree char *name = g_path_get_basename(path);
	char *dot = strrchr(name, '.'), *at = strrchr(name, '@');

	if (!remote && dot && dot != name)
		*dot = '\0';
	return g_strdup(remote && at ? at + 1 : name);
}

static void put_song(GHashTable *table, const struct player *player)
{
	const char *title = tag(player, MPD_TAG_TITLE), *station = tag(player, MPD_TAG_NAME);
	const char *artist = tag(player, MPD_TAG_ARTIST), *album = tag(player, MPD_TAG_ALBUM);
	g_autofree char *untagged = title_from_uri(mpd_song_get_uri(player->song));

	artist = artist ? artist : tag(player, MPD_TAG_ALBUM_ARTIST);
	table_put(table, "title", title ? title : station ? station : untagged);
	table_put(table, "artist", artist ? artist : title && station ? station : "");
	table_put(table, "album", album ? album : "");
}

static void put_number(GHashTable *table, const char *name, uint64_t number)
{
	char text[24];

	snprintf(text, sizeof(text), "%llu", (unsigned long long)number);
	table_put(table, name, text);
}

static void put_format(GHashTable *table, const struct mpd_audio_format *format)
{
	char text[64], rate[G_ASCII_DTOSTR_BUF_SIZE];

	g_ascii_formatd(rate, sizeof(rate), "%g", format->sample_rate / 1000.0);
	if (format->bits == MPD_SAMPLE_FORMAT_DSD)
		snprintf(text, sizeof(text), "DSD%u", format->sample_rate * 8 / 44100);
	else if (format->bits == MPD_SAMPLE_FORMAT_FLOAT || format->bits == MPD_SAMPLE_FORMAT_UNDEFINED)
		snprintf(text, sizeof(text), "%s kHz", rate);
	else
		snprintf(text, sizeof(text), "%s kHz %u bit", rate, format->bits);
	table_put(table, "format", text);
}

/* Returns when the values next change by themselves. */
static uint64_t publish(struct probe *probe, const struct player *player)
{
	const enum mpd_state state = mpd_status_get_state(player->status);
	const struct mpd_audio_format *format = mpd_status_get_audio_format(player->status);
	const int volume = mpd_status_get_volume(player->status);
	const uint64_t now = clock_now(), duration = mpd_status_get_total_time(player->status);
	const uint64_t elapsed = mpd_status_get_elapsed_ms(player->status) * MILLISECOND +
				 (state == MPD_STATE_PLAY ? now - player->asked : 0);
	uint64_t next = state == MPD_STATE_PLAY ? now + SECOND - elapsed % SECOND : NEVER;

	probe->table = table_create();
	table_put(probe->table, "state",
		  state == MPD_STATE_PLAY    ? "playing"
		  : state == MPD_STATE_PAUSE ? "paused"
					     : "stopped");
	if (player->song)
		put_song(probe->table, player);
	if (format)
		put_format(probe->table, format);
	put_number(probe->table, "elapsed", duration ? MIN(elapsed / SECOND, duration) : elapsed / SECOND);
	put_number(probe->table, "duration", duration);
	if (volume >= 0)
		put_number(probe->table, "volume", (uint64_t)volume);
	if (volume >= 0 && now < player->new_volume_ends) {
		put_number(probe->table, "new-volume", (uint64_t)volume);
		next = MIN(next, player->new_volume_ends);
	}
	worker_publish(probe, 0);
	return next;
}

/* Until the server has news or it is time to ask again. */
static int idle(struct probe *probe, const struct player *player)
{
	const uint64_t check = player->asked + CHECK_GAP;
	int ready = 0;

	if (!mpd_send_idle_mask(player->connection, MPD_IDLE_PLAYER | MPD_IDLE_MIXER | MPD_IDLE_QUEUE))
		return 0;
	while (ready == 0 && clock_now() < check) {
		const uint64_t next = publish(probe, player);

		ready = probe_await(probe, mpd_connection_get_fd(player->connection), -1, MIN(next, check));
	}
	if (ready > 0)
		mpd_recv_idle(player->connection, false);
	else if (ready == 0)
		mpd_run_noidle(player->connection);
	return MIN(ready, 0);
}

int follow_mpd(struct probe *probe)
{
	struct player player = { .connection = mpd_connection_new(NULL, 0, REPLY_PATIENCE_MILLISECONDS) };
	int r = 0;

	if (!player.connection)
		return error_no_memory(&probe->error);
	while (r == 0 && is_well(&player) && ask(&player))
		r = idle(probe, &player);
	if (r == 0)
		r = probe_fail(probe, "cannot follow MPD: %s; MPD_HOST and MPD_PORT say where it is",
			       is_well(&player) ? "it gives no status"
						: mpd_connection_get_error_message(player.connection));
	forget(&player);
	mpd_connection_free(player.connection);
	return r;
}
