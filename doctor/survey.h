/* All that can be learnt about this machine: its daemon, its configuration, its buses and what answers on them. */
#pragma once

#include "daemon/host/gpio_catalogue.h"
#include "daemon/host/node.h"
#include "doctor/probe.h"
#include "doctor/service.h"
#include "doctor/setup.h"

struct survey {
	struct service service;
	struct setup setup;
	bool wants_status; /* of the configured displays, even those that the daemon drives */
	struct adapter *adapters;
	size_t adapter_count;
	struct node_list spi;
	struct gpio_catalogue gpio;
};

/* Fills in the hardware, for a survey that has its service and its setup. */
void survey_hardware(struct survey *survey, bool identify);
void survey_finish(struct survey *survey);

/* The daemon's account of a real panel of the configuration; NULL if it is not running that one. */
const struct panel_message *survey_running(const struct survey *survey, const struct hardware_settings *hardware);

/* NULL if there is no such bus, or that address is not one that is probed. */
const struct adapter *survey_adapter(const struct survey *survey, const char *device);
const struct place *survey_place(const struct survey *survey, const char *device, uint8_t address);

/* A place where something answers. Start with a zeroed one, and call survey_next() for each. */
struct sighting {
	const struct adapter *adapter;
	const struct place *place;
	const struct hardware_settings *owner; /* the panel of the configuration that has it, or NULL */
	size_t next;
};

bool survey_next(const struct survey *survey, struct sighting *sighting);
