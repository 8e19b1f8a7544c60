/* Chooses the size at which a passage best fills its box, and breaks it into rows. */
#pragma once

#include "client/ui/text/face.h"

enum fit_motion {
	FIT_STILL,
	FIT_SIDEWAYS, /* the rows that are wider than the room */
	FIT_UPWARDS,
	FIT_IN_TURNS,
};

struct fit {
	struct face face;
	struct box room; /* the box, less what is kept of the margin */
	int pitch;	 /* in the panel's pixels */
	bool cut;
	enum fit_motion motion;
	GPtrArray *layouts; /* one for each line of the passage that is shown; their lines are the rows */
	int rows;
	int rows_at_once; /* for FIT_IN_TURNS */
};

void fit_init(struct fit *fit, const struct passage *passage, const struct text_style *style, struct size box);
void fit_finish(struct fit *fit);

/* From the top of the first row's capitals to the last row's descenders, in the panel's pixels. */
int fit_height(const struct fit *fit);
