#include "daemon/care/settings.h"

#include "common/clock.h"

struct care_settings care_default_settings(bool can_be_woken)
{
	return (struct care_settings){
		.enabled = true,
		.shift_every = MINUTE,
		.dim_after = 10 * MINUTE,
		.saver_after = can_be_woken ? 20 * MINUTE : NEVER,
		.off_after = can_be_woken ? HOUR : NEVER,
		.dim_level = 0.5,
		.saver = SAVER_DRIFT,
	};
}

struct care_settings care_disabled_settings(void)
{
	return (struct care_settings){
		.shift_every = NEVER, .dim_after = NEVER, .saver_after = NEVER, .off_after = NEVER
	};
}
