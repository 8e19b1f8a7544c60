#include "doctor/survey.h"

#include <glib.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

/* The kernel gives a transfer one second, and a bus has five places. */
#define PATIENCE_SECONDS 7

/* A bus has a thread and a copy of its own, so that one that hangs can be left behind. */
struct errand {
	pthread_t thread;
	bool started;
	struct adapter adapter;
};

const struct panel_message *survey_running(const struct survey *survey, const struct hardware_settings *hardware)
{
	const struct panel_message *panel = service_panel(&survey->service, hardware->panel.name);

	if (!panel || (panel->flags & PANEL_SIMULATED) ||
	    strcmp(panel->bus, bus_kind_names[hardware->panel.bus.kind]) != 0)
		return NULL;
	return panel;
}

static void choose_manner(const struct survey *survey, const char *device, struct place *place, bool identify)
{
	const struct hardware_settings *owner = setup_find(&survey->setup, device, place->address);
	const struct panel_message *running = owner ? survey_running(survey, owner) : NULL;
	const bool is_working = running && running->state != PANEL_STATE_OFFLINE;

	if (owner && place->kind == CHIP_DISPLAY && survey->wants_status && (!owner->panel.detect || is_working)) {
		place->manner = MANNER_ASK;
	} else if (is_working && place->kind == CHIP_DISPLAY) {
		place->manner = MANNER_TRUST;
		place->presence = PRESENCE_CONFIRMED;
	} else if (identify && !(running && place->kind != CHIP_DISPLAY)) {
		place->manner = MANNER_IDENTIFY;
	}
}

static void *run_errand(void *errand)
{
	adapter_probe(&((struct errand *)errand)->adapter);
	return NULL;
}

static struct errand *send_errand(const struct adapter *adapter)
{
	struct errand *errand = g_new0(struct errand, 1);

	errand->adapter = *adapter;
	errand->started = pthread_create(&errand->thread, NULL, run_errand, errand) == 0;
	if (!errand->started)
		run_errand(errand);
	return errand;
}

static void collect_errand(struct errand *errand, const struct timespec *deadline, struct adapter *adapter)
{
	if (errand->started && pthread_timedjoin_np(errand->thread, NULL, deadline) != 0) {
		pthread_detach(errand->thread);
		adapter->failure = error_set(
			&adapter->why, -ETIMEDOUT,
			"%s hangs; look for a chip that holds SCL low, or plug the adapter in again", adapter->path);
		return;
	}
	*adapter = errand->adapter;
	g_free(errand);
}

static bool is_child(const struct adapter *child, const struct adapter *parent)
{
	char path[HOST_PATH_SIZE];

	snprintf(path, sizeof(path), "/dev/i2c-%d", child->info.parent);
	return strcmp(path, parent->path) == 0;
}

/* A chip in front of a multiplexer answers on every child bus too. One behind it answers on its own, and on the parent
 * for as long as its channel stays selected. */
static void drop_echoes(struct survey *survey, struct adapter *parent, size_t place)
{
	struct adapter *const end = survey->adapters + survey->adapter_count;
	size_t children = 0, answers = 0;

	for (const struct adapter *child = survey->adapters; child < end; child++) {
		children += is_child(child, parent);
		answers += is_child(child, parent) && place_answers(&child->places[place]);
	}
	if (answers == 0 || !place_answers(&parent->places[place]))
		return;
	if (answers < children) {
		parent->places[place].presence = PRESENCE_NONE;
		return;
	}
	for (struct adapter *child = survey->adapters; child < end; child++)
		if (is_child(child, parent) && !setup_find(&survey->setup, child->path, child->places[place].address))
			child->places[place].presence = PRESENCE_NONE;
}

static void survey_i2c(struct survey *survey, const struct node_list *nodes, bool identify)
{
	g_autofree struct errand **errands = g_new0(struct errand *, nodes->count);
	struct timespec deadline;

	survey->adapters = g_new0(struct adapter, nodes->count);
	survey->adapter_count = nodes->count;
	for (size_t i = 0; i < nodes->count; i++) {
		struct adapter *adapter = &survey->adapters[i];

		adapter_init(adapter, nodes->paths[i]);
		for (size_t place = 0; place < PROBE_PLACES; place++)
			choose_manner(survey, adapter->path, &adapter->places[place], identify);
		errands[i] = send_errand(adapter);
	}
	clock_gettime(CLOCK_REALTIME, &deadline);
	deadline.tv_sec += PATIENCE_SECONDS;
	for (size_t i = 0; i < nodes->count; i++)
		collect_errand(errands[i], &deadline, &survey->adapters[i]);
	/* Backwards, since a multiplexer behind another has the higher numbers. */
	for (size_t i = nodes->count; i-- > 0;)
		for (size_t place = 0; place < PROBE_PLACES; place++)
			drop_echoes(survey, &survey->adapters[i], place);
}

/* Without /dev the lists stay empty, which is reported as buses that are not enabled. */
void survey_hardware(struct survey *survey, bool identify)
{
	struct node_list nodes;
	struct error ignored;

	node_list_load(NODE_I2C, &nodes);
	survey_i2c(survey, &nodes, identify);
	node_list_finish(&nodes);
	node_list_load(NODE_SPI, &survey->spi);
	gpio_catalogue_load(&survey->gpio, &ignored);
}

void survey_finish(struct survey *survey)
{
	gpio_catalogue_finish(&survey->gpio);
	node_list_finish(&survey->spi);
	g_free(survey->adapters);
	setup_finish(&survey->setup);
}

const struct adapter *survey_adapter(const struct survey *survey, const char *device)
{
	for (size_t i = 0; i < survey->adapter_count; i++)
		if (same_file(survey->adapters[i].path, device))
			return &survey->adapters[i];
	return NULL;
}

const struct place *survey_place(const struct survey *survey, const char *device, uint8_t address)
{
	const struct adapter *adapter = survey_adapter(survey, device);

	for (size_t i = 0; adapter && i < PROBE_PLACES; i++)
		if (adapter->places[i].address == address)
			return &adapter->places[i];
	return NULL;
}

bool survey_next(const struct survey *survey, struct sighting *sighting)
{
	while (sighting->next < survey->adapter_count * PROBE_PLACES) {
		sighting->adapter = &survey->adapters[sighting->next / PROBE_PLACES];
		sighting->place = &sighting->adapter->places[sighting->next++ % PROBE_PLACES];
		if (place_answers(sighting->place)) {
			sighting->owner = setup_find(&survey->setup, sighting->adapter->path, sighting->place->address);
			return true;
		}
	}
	return false;
}
