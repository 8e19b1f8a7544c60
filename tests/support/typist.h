/* Works a dialog as a person would: by looking for a key, and going there with the input that the panel has. */
#pragma once

#include "client/ui/dialog/dialog.h"

struct typist {
	struct dialog *dialog;
	struct controls controls;
	bool turns_knob;
	void (*echo)(const struct input *input); /* optional: also gives each tap and key to a real panel */
	int strokes;
};

/* Takes over the dialog, and destroys the one before. */
void typist_open(struct typist *typist, struct dialog *dialog, struct size size);

void typist_tap(struct typist *typist, struct box box);
void typist_press(struct typist *typist, enum key key);
/* Strikes the key of a keyboard or a stepper that has this meaning, and is in sight. */
void typist_strike(struct typist *typist, int meaning);
/* Without the OK. */
void typist_type(struct typist *typist, const char *text);
