oledd-screen(5)

# NAME

oledd-screen - screen files for oledctl screen

# SYNOPSIS

*oledctl screen* [*--once*|*--check*] [*--preview* [*--model* _NAME_]] [*--fahrenheit*] [*--12-hour*] [*--root* _DIR_]
_FILE_|_NAME_|*-* [_FILE_|_NAME_...] [_KEY_=_VALUE_...]

# DESCRIPTION

A screen file lists widgets. They are stacked from the top and fitted to the panel, and are redrawn as the _{values}_ in
them change.

```
[text]
text = {hostname}  {ip}

[bar]
label = CPU
value = {cpu}

[text]
text = Backup: {job}
```

A _FILE_ has a */* or a *.* in it. A _NAME_ is sought as _NAME.screen_ in _/etc/oledd/screens_, and then among the
ready screens. *-* reads the file from standard input. The surface is named after the file, unless *--name* is given.

A wrong file gives _FILE_:_LINE_: and the cause, exits 1, and leaves the panel as it was. *--check* only validates it,
without the daemon, and lists the values that it expects to be given.

*--preview* draws one screen in the terminal, without the daemon, and again whenever its file is saved. A mistake shows
its line under the last good picture. *--model* names a shipped profile to imitate, and *--size* gives another size, such
as that of a rotated panel. Sources run, and values come from arguments and from a pipe, but nothing can be pressed.
With *--once*, or when the file is *-*, it prints one picture as plain text, and takes values only from arguments.

The screen runs in the foreground; *--once* draws it and exits. Several screens in one command are pages in one process.
RUNNING has the details.

# SYNTAX

As in *oledd.conf*(5): *[*_type_*]* or *[*_type name_*]*, then _key_ *=* _value_ lines. Letter case does not matter in
types, keys, keywords and names; nor do indentation, CRLF or a byte-order mark. Times, switches and numbers are written
as they are there.

In *text* and *label*, a comment begins only at a *#* or *;* with a space on both sides, so *Track #1* is whole. In
*command*, only such a *#* does. Write *\\#*, or put quotes round the value, to keep one.

# VALUES

*{*_name_*}* stands for a value in *text*, *label*, *value*, *unit*, *min*, *max*, *history*, *icon* and *level*.
*{{* is a brace. *{*_name_*>3}* fills the value out to three digits' width, so that what follows stays in place.

A value comes from the first of these that has it:

. A _KEY_=_VALUE_ argument, or such a line on standard input. Lines that arrive together make one frame. The screen
  carries on at the end of input, and does not read a terminal. A key that the screen lacks gets a warning.
. A *[source]* section.
. The built-in values.

A value is only ever text: it is never run, expanded again, or read as markup or a format. Terminal colour codes are
dropped, and invalid UTF-8 shows as a replacement mark.

A value that is unset or cannot be read shows as *--*, and one message on standard error names it and the cause. One
that is only tested by *when*, or has a *default*, may be missing in silence. *oledctl values* prints what each holds.

Where a number is needed, it is read from the start of the text: *47*, *47,5%*, *4.2e-05*, *0x1f*, *2,430,249*,
*1.234,5* or *1 234*; *1.2M*, in steps of 1024; or *3:25* and *1:02:03*, as seconds. A unit after a space is no
multiplier, so *2700 K* is 2700. *2,033* could be either of two numbers, and gets a message.

# FILTERS

Filters follow a name, and work from the left: *{room|times:0.001|round:1}*. Except for *default*, the value must
be a number. *time* and *date* take no filters, since their formats may hold a *|*. A unit is added by a number, a bar or a graph.

*round*[:_N_]
	With 0 to 6 decimals; none by default.

*times*[:_X_], *plus*[:_X_]
	Arithmetic. _X_ is required.

*percent*
	Of 1, so 0.4271 is *43*, with the unit %.

*duration*
	Seconds, as *1:35* or *1:02:03*.

*short*
	*23.5k*, in steps of 1000.

*bytes*
	*1.2M*, in steps of 1024.

*bits*
	Bytes as bits, in steps of 1000: *{download|bits}* gives *9.8M*, with the unit bit/s.

*fahrenheit*
	From °C, with as many decimals as it had.

*degrees*
	From °C, as *47°C*, or with *--fahrenheit* as *117°F*.

*default*[:_TEXT_]
	_TEXT_ in place of a value that is unset or empty.

# CONDITIONS

A test is like *width >= 96*, *height < 48*, *{disk} > 90*, *{inside} > {outside}*, *{state} = playing* or
*{status} = "Not charging"*. The signs are *<*, *<=*, *=*, *!=*, *>=* and *>*. Texts are compared in any letter case.
Put *not* before a test, and join up to 8 with *and*, which binds first, and *or*.

*{album}* alone asks whether the value is set, and is neither empty nor JSON's false; so it holds for *0* and *no*.
Of a toggle, it asks whether that is on. An unset value fails every test
against a number, and differs from every text once its source has answered.

# LAYOUT

The font is the largest in which everything fits, and two pixels are left free all round for the screensaver's shift.
When even the smallest font is too large, these go in turn: widgets with a *priority* below 5, the space between lines,
the margins above and below, and the lines of a long text, which then scrolls.

If that is not enough, the rest take turns of 4 s, or up to 20 s while text scrolls by. Repeated items take turns before
other widgets do, and then those of the lowest priority. A widget whose *when* tests a value outranks those that are
always there, and one whose *alert* holds outranks all. With *--once* only the first turn shows.

On two-colour glass with a *split-row* (see *oledd.conf*(5)), the widgets keep to the larger part. The narrow band takes
the widget at its own end of the screen, or else the one at the other end, if that is about a line high and takes no
input. The boundary is ignored by a widget with *at*, by a screen with a *frame*, on a panel that is turned on its side,
and where keeping off it would make widgets take turns or cut one short.

Scrolling starts afresh when a page comes into sight. Pages that rotate wait for its end and for every turn, up to a minute.

A number keeps the room of its widest form, so nothing moves as it changes. Text in a script that needs it, such as
Japanese, is set at 16 pixels or more.

## [screen]

Optional.

*every*
	How often sources are read and graphs advance. The default is 1s, and the least is 40ms.

*margin*
	In pixels. One that is given is never given up.

*gap*
	Pixels between widgets.

*frame*
	*yes* draws the frame of a pop-up round it.

*when*
	While this condition is false the screen is out of sight and out of the rotation, and its sources are still read.
	When it becomes true the screen comes to the front and wakes the panel.

*layer*
	The default for *--layer*. With *overlay* and *when*, a screen is an alarm.

*keep-awake*
	*yes*, or a condition: holds the screensaver off while the screen shows.

*come-forward*
	A condition. Whenever one of its values changes and it holds, the screen comes to the front and wakes the panel.

*font*, *valign*, *colour*, *invert*
	As for a widget, for the whole screen.

## Keys of every widget

*when*
	Shows it only while a condition holds; see CONDITIONS.

*alert*
	A condition, as for *when*. While it holds the widget is inverted, in red on a colour panel. On becoming true, even
	while the page is hidden, it wakes the panel and brings the page forward. It does so again only after a minute false.

*each*
	Repeats the widget for every item of a list: *disks*, *drives*, *interfaces*, *cores*, or a JSON array. In it, and in
	the widgets of a row, *{item}* and *{item.*_field_*}* stand for the item. The columns of repeated rows line up.

*priority*
	From 1 to 9; the default is 5. The lowest goes first when there is no room.

*at*
	_X_,_Y_: takes it out of the stack and draws it there, over the rest. A negative number counts from the far edge.

*size*, *width*, *height*
	Both sides, as in *40x16*, or one: in pixels, as a percentage, or *fit* for no more than it needs.

*align*
	*left*, *centre* or *right*; or *start*, which is the right for a right-to-left script.

*valign*
	*top*, *middle* or *bottom*.

*font*
	A size in pixels, rounded down to 8, 12, 16, 20, 24, 28, 32, 40, 48 or 64; *larger* or *smaller* than the font
	round it; an installed font, such as *DejaVu Sans 14*; or a file, such as *my.ttf 16*. A row or a column passes it on.

*colour*
	A name such as *orange*, or _rrggbb_. A row or a column passes it on. A grey panel shows its strongest channel, so
	a hue stays legible, and a one-bit panel shows white. *level* is green, then amber from 75% of the widget's range or
	its *level*, and red from 90%. *charge* is the reverse: amber from 25% down, and red from 10%.

*invert*
	*yes* draws it dark on a lit plate, which wears the panel more. On an image, it swaps light and dark.

# WIDGETS

Some may have a caption. Its *label* is a text, and its *icon* is one from ICONS, with a *level* in per cent.
*label-at* is *left*, *top*, or by default *auto*. The captions of neighbours line up.

## [text]

*text*
	Required. Beside a label it is aligned to the right.

*overflow*
	What a long line does. *fit*, the default, wraps if there is room, or else takes a smaller font, or else scrolls. The
	others are *scroll*, *wrap*, and *cut*, which ends in an ellipsis. Scrolling goes on undisturbed when other values,
	or only digits in the text, change.

*lines*
	The most lines that it may take. More than 1 makes *wrap* the default.

*speed*
	Of scrolling, from 1 to 500 pixels a second. The default is 25.

*dim*
	*yes* makes it as quiet as a label, on a panel with greys.

*heading*
	*yes* makes it a title: bold where the font allows, with a dotted line after it.

*label*, *icon*, *level*, *label-at*
	The caption.

## [message]

Text as large as its room allows, as *oledctl text* shows it. One line is centred, and several start at the left.

*text*
	Required.

*overflow*, *speed*
	As for a text, once even the smallest font is too large. With *fit* it then wraps and shows a few lines at a time,
	for a second and another for each line, with a mark at the right for their place.

*largest*
	The largest font size to try.

*monospace*
	*yes* gives every letter the same width. Lines with runs of spaces get that anyway.

*margin*
	Pixels that it keeps free inside its room, unless the text needs them.

## [number]

A number as large as its room, or its *font*, allows.

*value*
	Required.

*unit*
	Follows it in a small font. The default is a built-in value's own.

*label*, *icon*, *level*, *label-at*
	The caption.

## [bar]

*value*
	Required.

*min*, *max*
	The range; 0 and 100 by default.

*text*
	Follows the bar. The default is the value and its unit; leave it empty for none.

*style*
	*strokes*, the default; *line*; or *solid*, which wears the panel more.

*label*, *icon*, *level*, *label-at*
	The caption.

## [dial]

A round bar, with its text inside.

*value*, *min*, *max*, *text*
	As for a bar.

*label*, *icon*, *level*, *label-at*
	The caption.

## [bars]

A column for each number of a list, as in a spectrum. With more numbers than pixels, a column shows the highest of its share.

*values*
	Required: numbers parted by spaces, commas or semicolons, as *cava*(1) prints them.

*max*
	The default is 100, or the highest number so far if that is more.

*gap*
	Pixels between columns; 1 by default.

*peak*
	*yes* leaves a mark at each column's highest point, which then falls.

*style*
	*solid*, the default; or *strokes*, which wears the panel less where the columns seldom move.

*label*, *icon*, *level*, *label-at*
	The caption.

## [graph]

A value's history: a column for each period, with the newest at the right. It keeps recording while its page is hidden.

*value*
	Required.

*min*, *max*
	The range. It starts at 0, and ends at 100 for a built-in percentage. Otherwise it ends at the highest column in view,
	but for a built-in rate no lower than 16K.

*every*
	The period of a column, which shows the mean of its readings. The default is the screen's.

*history*
	Numbers parted by spaces, oldest first. They replace the columns whenever they change.

*text*
	As for a bar.

*label*, *icon*, *level*, *label-at*
	The caption.

## [icon]

Seven pixels high, and enlarged in whole steps to suit the font or its *height*.

*icon*
	Required; see ICONS.

*level*
	In per cent.

## [image]

*file*
	Required: a picture that *oledctl image* can read. It is read once, at the start. A relative path is
	taken from the screen file's directory.

*fit*
	*contain*, the default; *cover*, *stretch* or *none*.

*dither*
	*auto*, the default; *diffuse*, *ordered* or *none*.

## [rule]

A dotted line, which is upright in a row.

## [row]

Puts widgets side by side, or above each other where they do not fit. The first leans left and the last leans right.

*widgets*
	Required: their names, as in *cpu, memory* for *[bar cpu]* and *[bar memory]*.

*gap*
	Pixels between them.

## [column]

Stacks widgets: within a row, or to give several one *when*, *priority* or *font*.

*widgets*, *gap*
	As for a row.

# WIDGETS THAT TAKE INPUT

Each needs a name. When the person works one, *oledctl* prints a line on standard output: _NAME_ for a button, and
_NAME_*=*_VALUE_ for the others.

```
[toggle pump]
label = Pump
run = pumpctl "$OLED_VALUE"

[slider target]
label = Target
min = 10
max = 30
step = 0.5
```

The value is *{*_NAME_*}*, even where a built-in value has that name, so arguments and standard input can set it. A
*[source* _NAME_*]* reports the true state: it is read again after each change, and what it says 3 s later stands.

*run* is a command for _/bin/sh_. It gets the value in *$OLED_VALUE*, and braces in it are left as they are. Its output
goes to standard error. Three dots show while it runs, and the screen carries on. A button then ignores presses; the
others run it again for the last value. The widget's line is printed only when the command has exited 0, so a script
never hears of a change that did not happen. Otherwise the widget shows *Failed* and goes back to its old value, and the
exit status goes to standard error.

*confirm* is a question, which may hold values. It shows in place of the screen, with No selected, and only Yes lets the
press or the new value count. It is cancelled by 15 s without input, by an alert, and when the page goes out of sight.

A finger works the widget under it, or the nearest within 8 pixels. The first key only shows the focus. After that:

*KEY_UP*, *KEY_DOWN*
	Move the focus, as a knob does, and go round at the ends. In a row, *KEY_LEFT* and *KEY_RIGHT* do too.

*KEY_ENTER*
	Presses a button or flips a toggle. On a slider or a choice it begins editing: the arrows and the knob change the
	value, *KEY_ENTER* keeps it, and *KEY_ESC* or 15 s without input puts the old one back. Single presses go round at
	the ends, so one button can reach every value.

*KEY_LEFT*, *KEY_RIGHT*
	Change a slider or a choice at once.

A screen takes only the keys that its widgets use, and a sideways swipe still turns the page. If its widgets do not all
fit, they do not take turns: it scrolls to the focus, or with a swipe up or down.

## [button]

*text*
	Required.

*run*, *confirm*
	See above.

*label*, *icon*, *level*, *label-at*
	The caption.

## [toggle]

Its value is *on* or *off*. It also reads *yes*, *true*, *active*, *enabled*, *running*, *up*, *open* and a number above 0
as on.

*value*
	The first value, or another *{value}* to follow.

*run*, *confirm*
	See above.

*label*, *icon*, *level*, *label-at*
	The caption.

## [slider]

A drag moves the knob, and counts when the finger lifts. A tap moves it one step towards the finger.

*min*, *max*, *step*
	0, 100 and 1 by default. The value has as many decimals as they need.

*unit*
	Follows the number on the panel.

*value*
	As for a toggle.

*run*, *confirm*
	See above.

*label*, *icon*, *level*, *label-at*
	The caption.

## [choice]

Its items stand side by side if up to six fit. Otherwise one shows, and a tap at its left goes back and any other goes on.

*items*
	Required: parted by commas, or a value with an item on each line.

*value*
	As for a toggle.

*run*, *confirm*
	See above.

*label*, *icon*, *level*, *label-at*
	The caption.

## [menu]

A list that scrolls, as in *oledctl menu*. A tap, *KEY_ENTER* or *KEY_RIGHT* chooses.

*items*, *value*
	As for a choice.

*run*, *confirm*
	See above.

# SOURCES

## [source NAME]

Defines *{*_NAME_*}*, from one of *file*, *command* and *follow*. Each source is read on a thread of its own and never
twice at once. One that hangs, floods, ends or sends nonsense costs only its own values. A failure is reported once, and
if it comes and goes, at most once an hour.

*file*
	Its content is the value. A relative path is taken from the screen file's directory. Of a pattern such as
	*/sys/bus/w1/devices/28-\*/temperature*, the first match is read.

*command*
	Run by _/bin/sh_; braces in it are left as they are. Its output is the value, whatever its exit status, so
	*systemctl is-active* and *grep -c* work. It fails if it prints nothing and exits with an error, or is killed. Of
	its standard error, only the last line is reported.

*follow*
	A command that keeps running. Each line is a new value, a JSON document, or a pair that joins those before it. If
	it ends it is started again, after half a second at first and 30 s at most. It is read at up to 1.6 MB a second.
	It must flush each line, as *python3 -u* and *stdbuf -oL* make it do.

*format*
	*text*, the default; *json*; or *pairs*, for _KEY_=_VALUE_ or _KEY_: _VALUE_ lines. The last two give
	*{*_NAME_*.*_path_*}*, as in *{printer.jobs.0.progress}*. In a path, write *.* for a key's */*, and *-* for any other
	character that is not a letter or a digit. Of keys that then read alike, JSON's first wins. An array has a *count*,
	and its own value is its items, parted by spaces. A null is unset, as are Python's NaN and Infinity.

*every*
	The default is the screen's, but at least 10s for a command. *never* reads it once. A file or a command is read only
	while something shows or tests it.

*timeout*
	The default is 5s. A late command is killed, with all that it has started. For *follow*, it is how long *--once*
	waits for the first line.

*stale*
	Values are unset after this long without news, and until then they outlast a failure. A file's news is its date,
	and each followed pair has its own. Without it, values last until a failure.

*on-demand*
	*yes* runs a *follow* only while something shows or tests it.

*scale*, *decimals*
	Read a text as a number, multiply it, and show it with 0 to 6 decimals.

```
[source room]
file = /sys/bus/w1/devices/28-0316a279d5ff/temperature
scale = 0.001
decimals = 1
every = 30s

[number]
label = Room
value = {room}
unit = °C
```

# BUILT-IN VALUES

These come from the kernel, without starting a process. Their text has no unit; a number, a bar and a graph add it.
Sizes look like *512B*, *1.2M* and *14G*. The time, the processor and traffic are read at the screen's *every*, and the
rest no more often than every 2 to 10 s. A disk or a sensor that gives no answer for 2 s shows as *--*.

With *--root* _DIR_, it reads _/proc_, _/sys_, _/dev_ and mount points under _DIR_, for a container that has the host's
there. Interfaces and addresses are always those of the screen's own network.

*time*[:_FORMAT_], *date*[:_FORMAT_]
	*20:08* and *2026-09-30*, or by a *strftime*(3) format, as in *{date:%A %-d %B}*. Names follow *LC_TIME*.

*clock*[:_PART_]
	*20:08*, or with *--12-hour* *8:08*. _PART_ is *hour*, or *am-pm*, which is empty without that option.

*day*[:_FORM_]
	The day and the month, in the locale's order: *30 Sep*, *Sep 30* or *9月30日*. *medium* and *long* add the weekday;
	*first* and *second* are its halves.

*hostname*
	Without its domain.

*uptime*
	*5m*, *3h 07m* or *12d 04h*.

*cpu*[:_N_]
	Per cent of all cores, or of one, counted from 0, since the last reading. Waiting for a disk counts as idle.

*cpu-frequency*
	In MHz, of the fastest core.

*load*, *load5*, *load15*
	The load averages.

*memory*, *mem*, *swap*
	Per cent in use. Caches count as free, and so does ZFS's, above its least size.

*memory-used*, *memory-free*, *memory-total*
	As sizes.

*disk*[:_DISK_]
	Per cent in use, as *df*(1) has it. _DISK_ is a path; a device such as _/dev/sda1_; *all* for the machine's own disks
	together; *fullest* for the fullest of them; or a number. 1, the default, is the root, and the rest follow in the order
	of mounting. Numbers pass over boot partitions, repeated devices, CDs, images and file systems in memory.

	A ZFS pool is one disk, as *zfs list* has it. Without libzfs or _/dev/zfs_ it is the sum of the mounted datasets,
	which leaves out volumes and snapshots. A dataset's path gives its quota's share where that is fuller. A path that
	_/etc/fstab_ lists is unset while nothing is mounted there.

*disk-used*[:_DISK_], *disk-free*[:_DISK_], *disk-total*[:_DISK_]
	As sizes.

*mount*[:_DISK_]
	The mount point. Of a path, it is unset while nothing is mounted there.

*disk-name*[:_DISK_]
	*root*, a pool's name, or the mount point's last part. Where that is long or repeated, the label or the device.

*disk-read*[:_DEVICE_], *disk-write*[:_DEVICE_]
	Bytes a second, of a device such as *sda*, or of all drives.

*raid*[:_ARRAY_]
	*ok*, *rebuilding*, *degraded* or *failed*: of one md array, ZFS pool or btrfs of several drives, or the worst of
	all. A routine check is *ok*. A pool is *degraded* until its resilver ends.

*raid-progress*[:_ARRAY_], *raid-name*
	Per cent of the slowest md rebuild, and the name of the worst array.

*temperature*[:_SENSOR_], *temp*[:_SENSOR_]
	In whole °C. The default is the processor's, and is unset if it has none. _SENSOR_ is part of a thermal zone's type
	or a hwmon chip's name, such as *nvme*; a label, or _CHIP_/_LABEL_; a drive such as *sda*; or *drives*. Of several,
	it is the hottest. A SATA drive needs the module drivetemp, and on some, each reading puts off the spin-down.

*fan*[:_SENSOR_]
	Turns a minute, of the fastest.

*throttled*
	On a Raspberry Pi: *low voltage* for a minute after a dip, *heat* from 80 °C, and otherwise empty.

*interface*, *gateway*
	The interface at which a neighbour can reach the machine now, and its gateway. It has a link and an address, and is
	no tunnel or bridge of containers. Of several, it is the one with the best default route. It is the default _INTERFACE_.

*ip*[:_INTERFACE_], *ip6*[:_INTERFACE_]
	The address; a lasting one before a temporary one. *ip* is the IPv6 one only where there is no other, and never
	one in fe80::.

*link*[:_INTERFACE_], *link-speed*[:_INTERFACE_]
	*up* or *down*, and Mbit/s.

*download*[:_INTERFACE_], *upload*[:_INTERFACE_]
	Bytes a second.

*received*[:_INTERFACE_], *sent*[:_INTERFACE_]
	Bytes in all.

*wifi*[:_INTERFACE_], *wifi-dbm*[:_INTERFACE_], *ssid*[:_INTERFACE_]
	The signal, in per cent or dBm, from _/proc/net/wireless_; and the network's name.

*battery*[:_SUPPLY_], *battery-status*[:_SUPPLY_]
	Per cent of charge, and the kernel's word, such as *Charging*. _SUPPLY_ is a name in _/sys/class/power_supply_. The
	default is all the machine's batteries, each counted by its size.

The four lists count from 0, and are meant for *each*:

*disks.count*, *disks.N.name*, *disks.N.mount*, *disks.N.percent*, *disks.N.used*, *disks.N.free*, *disks.N.total*
	The numbered disks. A share that hangs costs only its own item.

*drives.count*, *drives.N.name*, *drives.N.model*, *drives.N.size*, *drives.N.read*, *drives.N.write*, *drives.N.temperature*
	The drives beneath them.

*interfaces.count*, *interfaces.N.name*, *interfaces.N.ip*, *interfaces.N.link*, *interfaces.N.download*, *interfaces.N.upload*
	Cards, and bridges, bonds and tunnels that have an address; not those of containers.

*cores.count*, *cores.N.name*, *cores.N.percent*, *cores.busy*
	The processor's cores. *cores.busy* is all the percentages, parted by spaces.

These come from the Music Player Daemon, at *MPD_HOST* and *MPD_PORT* as for *mpc*(1). A lost connection is made again.

*mpd.state*
	*playing*, *paused* or *stopped*.

*mpd.title*, *mpd.artist*, *mpd.album*, *mpd.format*
	A file without tags goes by its name, and a stream's artist is its station. The format is like *44.1 kHz 16 bit*.

*mpd.elapsed*, *mpd.duration*
	In seconds. A stream's duration is 0.

*mpd.volume*, *mpd.new-volume*
	In per cent. The second is set only for 2 s after a change.

# ICONS

An icon that comes from a value is matched by the start of the word, so *Playing* is *play*. Any other word draws
nothing.

*wifi*, *battery*, *signal*, *volume*
	These fill up with their *level*. In the caption of a number, or of a percentage, that is its value.

*cpu*, *memory*, *disk*, *temperature*, *fan*, *network*, *server*, *power*, *bolt*, *lock*
	The machine.

*play*, *pause*, *stop*, *next*, *previous*, *music*, *mute*
	A player.

*up*, *down*, *check*, *cross*, *warning*, *clock*, *calendar*, *home*, *mail*, *heart*
	Signs.

*sun*, *moon*, *cloud*, *drop*
	Weather.

# READY SCREENS

Each has a layout for every size and rotation of panel. *oled-screen@*_NAME_*.service* runs one, and
*oled-screens.service* runs those that a line such as *SCREENS=system clock* in _/etc/oledd/screens.env_ names. *--fahrenheit* and
*--12-hour* apply to them all; services take these from a line such as *OPTIONS=--12-hour* in _/etc/oledd/screens.env_.

*system*
	Host name, address, processor, memory, disk, temperature, load and uptime. A line appears for a Pi's low voltage or
	heat, an array that is not *ok*, and a disk from 90% full. Low voltage, a degraded or failed array, and a disk from
	95% are alerts.

*network*
	Interface, address, Wi-Fi signal and traffic.

*storage*
	Every disk, in turns if need be, and their traffic; with the same alerts for disks and arrays.

*clock*
	The time and the date.

*mpd*
	The song and its progress, the volume when it changes, and a clock while MPD is stopped or away. It comes to the
	front when playing starts, and keeps the panel awake meanwhile. For a spectrum, install *cava*(1) and give MPD a
	*fifo* output at _/run/mpd/oled.fifo_, or at *MPD_FIFO*, with the format 44100:16:2.

*now-playing*
	Give it *title*, and optionally *artist* and *album*; *elapsed* and *duration*, in seconds or as 1:23, or else *progress* in per cent; and
	*state*, which is playing, paused or stopped.

Their graphs take a starting history as _VALUE_*-history*, such as *cpu-history=4 9 30*.

# RUNNING

A signal removes a screen's surface. Replacing or clearing the surface ends the screen with 0, once any pipe that feeds
it has ended. To save a wake-up, it may learn of that, or of a restart of the daemon, only at its next update, at most a
second later. With several screens, each value goes to all that have it, and the command ends with the last of them.

While a screen is hidden, or the daemon is away, it draws nothing. It reads only standard input, what it follows, and what
its graphs and alerts need. One that waits for values from a pipe reads on until the daemon comes, even past *--wait*.

With *--ttl*, a screen that is fed on standard input expires that long after its last line. It returns with the next
line, or exits if its input has ended. Any other screen expires only if *oledctl* is stopped or hangs.

*--once* waits for the sources, draws, and leaves the picture. It reads a pipe on standard input to its end, but for
at most 10 s, and for only half a second if nothing more seems to be needed from it. In that case input
that sets none of its values is left unread, so the command is safe in a *while read* loop. A text that would scroll
ends in an ellipsis.

# LIMITS

A file may have 1 MiB, 128 widgets, and 4096 different values from 256 sources and built-in values, with rows and columns
8 deep and 256 items to an *each*. A text may have 4096 bytes: a longer value is cut, and a source that gives more fails.
JSON or pairs may have 1 MiB and 16384 values in one answer. A name may have 255 bytes, and a picture file 16 MiB.

# SEE ALSO

*oledctl*(1), *oledd.conf*(5), *oledd*(8)
