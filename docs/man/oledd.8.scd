oledd(8)

# NAME

oledd - display server for small OLED panels

# SYNOPSIS

*oledd* [*--config* _file_] [*--check* | *--power-down*] [*--verbose*]

# DESCRIPTION

*oledd* drives OLED panels over I2C, SPI or a parallel bus, sequences their power, runs their screensaver, and passes
their touch and buttons on to clients and to uinput. Programs draw through it with *oledctl*(1) or *liboled*(3).

It runs in the foreground, and logs to standard error or to the journal. It needs neither root nor systemd. A panel that
is missing or stops answering is _offline_: clients go on drawing, and the newest picture appears when it returns.

# OPTIONS

*-c*, *--config* _file_
	Read _file_ instead of _/etc/oledd/oledd.conf_. If that usual file does not exist, there is one simulated panel.

*--check*
	Check the configuration, print a line for each panel, and exit. No hardware is touched.

*--power-down*
	Switch every configured panel off, in the datasheet's order, and exit. The service runs this after a crash. It does
	nothing when *SERVICE_RESULT* is _success_.

*-v*, *--verbose*
	Log more.

*-h*, *--help*
	Show the options.

*--version*
	Show the version.

# SIGNALS

*SIGTERM*, *SIGINT*, *SIGQUIT*
	Power the panels down, save the state and exit 0.

*SIGHUP*
	Read the configuration again. Clients stay connected and their surfaces stay. A panel restarts only if its own
	*[panel]* or input sections changed. A wrong file is reported, and the old
	one stays in force.

# ENVIRONMENT

*OLED_SOCKET*
	The socket's path, for the daemon and for clients. A socket inherited from systemd comes first.

*OLED_DATA_DIRECTORY*
	Where the shipped profiles are, for a build that is not installed.

*STATE_DIRECTORY*
	Where wear and brightness are kept. Without it they last only as long as the daemon.

# FILES

_/etc/oledd/oledd.conf_
	See *oledd.conf*(5).

_/run/oledd/socket_
	Mode 0660, group _oled_. Surfaces that outlive their clients are saved beside it, so they survive a restart but not
	a reboot.

_/var/lib/oledd_
	The service's *STATE_DIRECTORY*.

# EXIT STATUS

0 after a clean stop, 1 for a wrong configuration or another failure, 2 for wrong usage.

# SEE ALSO

*oledctl*(1), *liboled*(3), *oledd.conf*(5), *oledd-profile*(5)
