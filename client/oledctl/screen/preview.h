/* oledctl screen --preview: a screen in the terminal, with no daemon, read again whenever its file changes. */
#pragma once

#include "client/oledctl/core/command.h"
#include "client/screen/screen.h"

enum exit_status screen_preview(const struct invocation *invocation, const struct screen_options *settings);
