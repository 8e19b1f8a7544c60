oledctl(1)

# NAME

oledctl - draw on the OLED panels that oledd drives, and manage them

# SYNOPSIS

*oledctl* _command_ [_option_...] [_argument_...]

*oledctl* [_command_] *--help*

# DESCRIPTION

*oledctl* is a client of *oledd*(8). Its user must be in the group _oled_.

Options may stand anywhere after the command, as *--name* _value_ or *--name*=_value_; the shared ones may also stand
before it. *--* ends the options. A _TIME_ is like *500ms*, *30s*, *1h30min*, a number of seconds, or *never*.

## Surfaces

Everything shown is a surface: a rectangle of pixels with a name, an owner and a layer. White is lit. Drawing again under
the same name replaces the picture. The default name is _main_; a screen's is its file's, and a pop-up or a menu gets one
of its own. Names are private to a user and a panel, and only root can clear another user's, or replace it with
*--name* _USER_/_NAME_; the new picture is then root's own.

The layers, from the bottom, are *background*, *page*, *overlay*, *notification* and *alert*. One page shows at a time. Pages turn
in name order, by timer, button or swipe. A new page comes to the front; a redrawn one does not, unless it has *--wake*.
The newest notification covers the others, and input dismisses it.

## When commands return

Most drawing commands return once the picture is on the glass, or at once if it is covered or dark. The picture stays
until it is replaced, cleared or expires, even through a restart of the daemon.

*screen*, *log*, *play*, *progress -*, *text --scroll* and the dialogs run in the foreground. A signal removes their
surface. Replacing or clearing it ends a dialog with status 5, and the others with 0, once they have read a pipe to its end. At the end of input *screen* carries on, and *log*, *play* and
*progress* exit and leave their picture. While the daemon is away they keep reading, so they never stall the pipe that
feeds them.

; From here to the next comment, `./run refresh` writes this page from the command tables.
# COMMANDS

## text [LINE...]

Show lines of text.

Each argument is a line; with none or -, the lines come from standard input. Unless --font gives a size, the text is
as large as fits. One line is centred, and several start at the left.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--align* _left|centre|right_
	Where each line sits.

*--valign* _top|middle|bottom_
	Where the block of lines sits.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

*--no-wrap*
	End a line that is too long with an ellipsis.

*--monospace*
	Give every letter the same width; lines with runs of spaces get that anyway.

*--scroll*
	Scroll what does not fit, and stay in the foreground until stopped or --ttl has passed.

*--speed* _N_
	Scroll at this many pixels a second, rather than 25; implies --scroll.

Examples:

```
oledctl text Hello
oledctl text --font 12 --valign top 'Backup done' '3 warnings'
date +%H:%M | oledctl text --name clock
oledctl text --scroll 'A title that is far too long for one line'
```

## image FILE|-

Show a picture.

Reads PNG, JPEG, GIF, WebP, SVG, BMP, ICO, TIFF, XBM, XPM, PBM, PGM and PPM, whatever the file is called. White is
lit, and an icon of one colour on a clear ground shows as its shape. The picture is fitted, and dithered unless it
is already black and white.

*--fit* _contain|cover|stretch|none_
	Show all of it (the default), fill and crop, distort, or keep its size.

*--dither* _auto|diffuse|ordered|none_
	How to make the shades that the panel lacks.

*--invert*
	Swap light and dark.

Examples:

```
oledctl image logo.png
oledctl image --fit cover photo.jpg
oledctl image --layer overlay --transparent --at 110,2 --size 16x16 icon.svg
convert picture.psd png:- | oledctl image -
```

## play FILE|-

Play a GIF or a stream of pictures.

A GIF keeps its own time. A stream of PBM, PGM, PPM, PNG or JPEG pictures shows every frame, as fast as the bus
allows. The last frame stays.

*--fps* _N_
	Keep time at this many frames a second, dropping those that the bus cannot take.

*--loop*
	Start again at the end, until stopped.

*--fit* _contain|cover|stretch|none_
	Show all of it (the default), fill and crop, distort, or keep its size.

*--dither* _auto|diffuse|ordered|none_
	How to make the shades that the panel lacks.

*--invert*
	Swap light and dark.

Examples:

```
oledctl play --loop spinner.gif
ffmpeg -v error -i film.mp4 -vf scale=128:-1,fps=25 -f image2pipe -c:v ppm - | oledctl play --fps 25 -
```

## notify [LINE...]

Show a pop-up for a few seconds.

Each argument is a line; with none or -, the lines come from standard input. A pop-up that is sent again under the
same --name is updated in place. A touch or a button dismisses it.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--align* _left|centre|right_
	Where each line sits.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl notify 'Backup finished'
oledctl notify --name volume --ttl 1s 'Volume 42%'
oledctl notify --ttl never 'Disk 2 is failing' 'Press a button'
```

## progress PERCENT|- [LABEL]

Show a labelled bar.

With -, it follows standard input, where each line is a percentage and perhaps a new label, or has one anywhere with
its % sign. On the notification layer it is a pop-up.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl progress 40 'Installing updates'
oledctl progress --name volume --layer notification 65 Volume
pv -n disk.img 2>&1 >copy.img | oledctl progress - Copying
rsync -a --info=progress2 photos/ backup/ | oledctl progress - Backup
```

## log

Show the last lines of standard input as they come.

Colour codes are dropped, and a progress meter shows its last state. The last lines stay.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

*--no-wrap*
	End a line that is too long with an ellipsis.

*--monospace*
	Give every letter the same width, so that columns line up.

Examples:

```
journalctl --follow --output cat | oledctl log
dmesg | oledctl log --no-wrap
```

## test

Show a pattern that reveals a wrong model or rotation.

You should see a line along all four edges, a tick every 8 pixels, a solid corner at the top left and an arrow that
points up.

A missing edge, or noise beside one, means a wrong model or offset. Striped or squashed numbers mean a wrong size.
If the corner is elsewhere, set rotate.

Examples:

```
oledctl test
oledctl test --ttl 30s
```

## menu [ITEM...]

Offer a list on the panel, and print the choice.

Without arguments, the items are the lines of standard input that are not blank.

KEY\_UP and KEY\_DOWN move, KEY\_ENTER or KEY\_RIGHT chooses, and KEY\_LEFT cancels. A tap chooses, and a swipe up
or down scrolls.

KEY\_ESC or a swipe sideways cancels. The exit status is 5 when cancelled, cleared or replaced, and 6 when timed
out.

*--default* _N_
	Start with item N selected, counting from 1.

*--index*
	Print the item's number, counting from 1, instead of its text.

*--title* _TEXT_
	A heading.

*--timeout* _TIME_
	Give up after this long without input; the default is never.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl menu --title Settings --timeout 30s Network Brightness Restart
ls /srv/playlists | oledctl menu --index
```

## confirm LINE...

Ask a question, and exit 0 for Yes.

Each argument is a line; with -, the lines come from standard input. No comes first and is selected, and choosing it
cancels. Nothing is printed.

KEY\_ESC or a swipe sideways cancels. The exit status is 5 when cancelled, cleared or replaced, and 6 when timed
out.

*--yes* _TEXT_
	The word on the button that agrees.

*--no* _TEXT_
	The word on the button that cancels.

*--title* _TEXT_
	A heading.

*--timeout* _TIME_
	Give up after this long without input; the default is never.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl confirm 'Restart now?' && echo restarting
oledctl confirm --yes Erase --no Keep --timeout 30s 'Erase the card?'
```

## number [TITLE]

Ask for a number, and print it.

KEY\_RIGHT, KEY\_UP and a clockwise knob raise it, and KEY\_ENTER accepts it. A held key, a held finger and a quick
knob speed up. A lone button raises it, and goes round at the top.

KEY\_ESC or a swipe sideways cancels. The exit status is 5 when cancelled, cleared or replaced, and 6 when timed
out.

*--min* _NUMBER_
	The lowest (default: 0).

*--max* _NUMBER_
	The highest (default: 100).

*--step* _NUMBER_
	What one press adds (default: 1).

*--default* _NUMBER_
	Where it starts (default: the lowest).

*--unit* _TEXT_
	Shown after the number, and not printed.

*--follow*
	Print each change as it happens; the last line is the answer, or without one, the start.

*--title* _TEXT_
	A heading.

*--timeout* _TIME_
	Give up after this long without input; the default is never.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl number Target --min 10 --max 30 --step 0.5 --default 21 --unit °C
oledctl number Brightness --default "$(oledctl brightness | tr -d %)" --follow | xargs -n 1 oledctl brightness
```

## input [TITLE]

Ask for a line of text, and print it.

Tap the keys, or move the frame with arrows or a knob and type with KEY\_ENTER. The tick accepts. A lone button
picks a row, and then a key in it.

KEY\_ESC or a swipe sideways cancels. The exit status is 5 when cancelled, cleared or replaced, and 6 when timed
out.

*--default* _TEXT_
	What it holds at the start.

*--characters* _text|digits|ip_
	The keys to offer.

*--secret*
	Show dots, and keep the picture and the input from other users and from saved files.

*--title* _TEXT_
	A heading.

*--timeout* _TIME_
	Give up after this long without input; the default is never.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl input Address --characters ip --default 192.168.1.
oledctl input Password --secret | wpa_passphrase Home
```

## alert LINE...

Raise an alarm, and wait until it is acknowledged.

Each argument is a line; with -, the lines come from standard input. It covers everything, takes all input and keeps
the panel awake. A tap or KEY\_ENTER acknowledges it, and no other input ends it.

The exit status is 5 when cleared or replaced, and 6 when timed out.

*--ok* _TEXT_
	The word on its button.

*--title* _TEXT_
	A heading.

*--timeout* _TIME_
	Give up after this long without input; the default is never.

*--font* _FONT_
	A size in pixels, a font or a font file, as in 12, 'Bold 16', 'DejaVu Sans 14' or 'my.ttf 16'.

*--colour* _COLOUR_
	A name or #rrggbb; white on a one-bit panel.

Examples:

```
oledctl alert 'Boiler fault' 'Pressure is low'
oledctl alert --timeout 10min 'Door open' || echo 'Not acknowledged'
```

## qr TEXT|-

Show a QR code.

The shorter the text, the larger the dots. With -, the text comes from standard input, where other users cannot see
it.

*--label* _TEXT_
	Words to show beside the code.

Examples:

```
oledctl qr http://nas.local
echo 'WIFI:T:WPA;S:Home;P:secret;;' | oledctl qr --label 'Scan to join' -
```

## screen FILE|NAME|- [FILE|NAME...] [KEY=VALUE...]

Show live status screens.

The ready screens are system, network, storage, clock, now-playing and mpd. A FILE has a '/' or a '.' in it;
oledd-screen(5) describes the format. Several screens are pages that take turns. KEY=VALUE lines on standard input
change values while it runs. Its buttons, toggles, sliders and choices print NAME or NAME=VALUE.

*--once*
	Draw once, leave the picture and exit.

*--check*
	Check the file and list the values that it expects; needs no daemon.

*--preview*
	Draw in the terminal, and again each time the file is saved; needs no daemon.

*--model* _NAME_
	The panel that --preview imitates (default: ssd1306-128x64).

*--root* _DIR_
	Read /proc, /sys and mount points under DIR, as in a container.

*--fahrenheit*
	Show temperatures in °F, on the ready screens and through the filter degrees.

*--12-hour*
	Use the 12-hour clock, on the ready screens and in {clock}.

Examples:

```
oledctl screen system
oledctl screen system network storage
oledctl screen clock --preview --model ssd1351-128x128
oledctl screen now-playing title='Blue in Green' artist='Miles Davis' --once
printf '[number]\\nlabel = CPU\\nvalue = {cpu}\\n' | oledctl screen -
```

## values [SCREEN] [{VALUE}...] [KEY=VALUE...]

Print the values that a screen would get.

Prints NAME=VALUE lines for the built-in values, or for a screen's with all that its sources give. Names in braces
choose only those. It runs the screen's commands, and needs no daemon. An unset value is --, and its cause goes to
standard error.

*--root* _DIR_
	Read /proc, /sys and mount points under DIR, as in a container.

*--fahrenheit*
	As for screen.

*--12-hour*
	As for screen.

Examples:

```
oledctl values
oledctl values storage
oledctl values '{disk:/}' '{download|bits}'
```

## run -- PROGRAM [ARGUMENT...]

Run a program that was written for an I2C OLED.

The program is not changed. What it sends to its display becomes a page, named after its file, on whatever panel
oledd drives. Other I2C addresses reach the real bus. The last picture stays, unless it is blank. Nothing that
happens to oledd or to the page stops the program, and the exit status is the program's. It needs Linux 5.19.

*--model* _NAME_
	The profile that the program expects; by default an SSD1306 or SH1106 of any size.

*--address* _ADDRESS_
	The display's I2C address; by default 0x3c or 0x3d.

*--device* _PATH_
	The display's I2C bus; by default any.

*--rotate* _0|90|180|270_
	Turn the picture clockwise, for a program that draws it turned.

Examples:

```
oledctl run -- python3 stats.py
oledctl run --name clock --model sh1107-128x128 -- ./clock
```

## list

List the surfaces on a panel.

A line gives USER/NAME, the layer, the position, the size, shown or hidden, and the time left to live. The heading
is printed only on a terminal.

Examples:

```
oledctl list
oledctl list --json
```

## clear [NAME]

Remove a surface, or all of your own.

Root may also clear another user's surface, as USER/NAME, or all of that user's, as USER/. Clearing what is not
there succeeds.

Examples:

```
oledctl clear
oledctl clear alarm
```

## page next|previous|NAME

Turn to another page.

Pages turn in name order. NAME is your own page of that name, or else anyone's; USER/NAME says whose.

*--hold*
	Stop the page timer until the next 'oledctl page'.

Examples:

```
oledctl page next
oledctl page main --hold
```

## brightness [PERCENT]

Show or set the brightness.

Equal steps look equal. 0 is the dimmest that the panel allows, not dark. +10 and -10 are steps from the present
level. A level set here lasts until 'brightness' is edited in the daemon's configuration.

Examples:

```
oledctl brightness
oledctl brightness 30%
oledctl brightness +10
```

## power on|off|cycle

Switch the panel on or off, or reset it.

Off lasts until 'power on', 'wake', a drawing with --wake, a touch or a button. Cycle powers the panel down, resets
it and repaints it.

Examples:

```
oledctl power off
oledctl power cycle
```

## wake

Wake the panel, and start its idle time again.

Examples:

```
oledctl wake
```

## wear [FILE|-]

Show how worn the panel is, and save a heat map.

A pixel's wear is the light that it has given, as hours at full brightness. The heat map goes from black, for none,
through red and yellow to white, for the worst pixel.

*--format* _png|pgm|ppm_
	The kind of file (default: from the file's name, or else png).

*--scale* _N_
	Make every pixel N pixels wide and high.

Examples:

```
oledctl wear
oledctl wear --scale 4 wear.png
```

## status

Show each panel's state and counters.

Every panel is shown, unless --panel or $OLED\_PANEL names one. Frames are the changed pictures that were sent.
Breaches are what a simulated panel found against its datasheet.

Examples:

```
oledctl status
oledctl status --json
```

## events

Print gestures and keys as they happen.

Input is observed, not taken: it still reaches surfaces and turns pages. Each line is one of

```
tap X Y
long-press X Y
swipe left|right|up|down
key KEY press|release
```

*--touch*
	Also print each finger: touch down|move|up|cancel X Y FINGER.

*--untaken*
	Leave out what a surface takes, and what dismisses a pop-up.

*--count* _N_
	Exit after N lines.

*--timeout* _TIME_
	Exit with status 6 after this long.

Examples:

```
oledctl events
oledctl events --count 1 --timeout 10s
```

## screenshot FILE|-

Save what the panel shows.

A simulated panel gives what its emulated controller lights; a real one, the last picture sent.

*--format* _png|pgm|ppm_
	The kind of file (default: from the file's name, or else png).

*--scale* _N_
	Make every pixel N pixels wide and high.

*--unrotated*
	Show the glass as it is built, not turned as clients see it.

Examples:

```
oledctl screenshot panel.png
oledctl screenshot --scale 4 - > large.png
```

## watch

Show the panel live in the terminal.

On a simulated panel the mouse is a finger, and the arrows, Enter and Esc are its keys. q quits. When the output is
not a terminal, each new picture is printed as plain text.

*--style* _auto|blocks|braille|ascii_
	The characters to draw with (default: blocks where they fit, or else braille).

*--fps* _N_
	Show at most N frames a second (default: 30; 2 as plain text).

*--frames* _N_
	Print N frames as plain text, and exit; a still picture counts once a second.

Examples:

```
oledctl watch
oledctl watch --frames 1 --style ascii
```

## simulate tap|long-press|touch|lift|swipe|key|unplug|plug|noise|brown-out [ARGUMENT...]

Give a simulated panel some input, or a fault.

Input:

```
tap X Y, long-press X Y    a finger, in the picture's pixels
touch X Y, lift            a finger that stays, or moves, until lifted
swipe left|right|up|down   a finger drawn across the middle
key KEY [press|release]    KEY_DOWN or just down; pressed and released
```

Faults:

```
unplug, plug               transfers fail, until the module is back
noise                      the controller's memory is scrambled
brown-out                  the controller loses its settings
```

Examples:

```
oledctl simulate tap 20 10
oledctl simulate swipe left
oledctl simulate key KEY_ENTER
oledctl simulate noise
```

## doctor

Find panels, and explain what is wrong.

Lists the buses, looks for displays and touch chips on I2C, checks the configuration, the fonts and the service, and
prints a configuration for what it found. It needs no daemon, and without an option it only reads. It exits 1 if
there is a problem; with --write-config, only if it found no display or could not write.

On a terminal, --write-config asks what cannot be read, shows a test pattern, and mends the picture from your
answers. With --board, --model or --size, or in a script, it asks nothing.

*--write-config*
	Put the panels that were found into the configuration, and keep a copy of the old file.

*--config* _FILE_
	The configuration to check or write, if not the service's.

*--board* _NAME_
	The HAT or case, such as adafruit-bonnet.

*--model* _NAME_
	The profile to propose for the displays, if you know it.

*--size* _WxH_
	The size of the glass, which cannot be read.

*--device* _PATH_
	For an SPI panel, with --model and --dc: its device.

*--dc* _LINE_
	For an SPI panel: the GPIO line that goes to D/C.

*--reset* _LINE_
	For an SPI panel: the GPIO line that goes to RES.

*--report*
	Print one block for a bug report, with no host name or address.

*--identify*
	Ask the chips what they are; this writes to them, which can switch a relay board.

Examples:

```
oledctl doctor
sudo oledctl doctor --write-config
sudo oledctl doctor --write-config --model sh1106-128x64
sudo oledctl doctor --write-config --size 128x32
sudo oledctl doctor --report
sudo oledctl doctor --identify --json
```

# DRAWING OPTIONS

For text, image, play, notify, progress, log, test, menu, confirm, number, input, alert, qr, screen and run.

*--name* _NAME_
	The surface's name; drawing under it again replaces the picture.

*--layer* _background|page|overlay|notification|alert_
	The layer to draw on.

*--at* _X,Y_
	The top left corner, in pixels.

*--size* _WxH_
	The size, in pixels.

*--transparent*
	Show what lies beneath wherever nothing is drawn.

*--ttl* _TIME_
	Remove the picture this long after it was last drawn (default: never; 3s for a notification).

*--wake*
	Wake the panel, and bring a page to the front.

*--keep-awake*
	Hold off the screensaver while the picture shows.

# OUTPUT OPTIONS

For values, list, brightness, wear, status, events and doctor.

*--json*
	Print JSON.

# COMMON OPTIONS

For every command.

*--panel* _NAME_
	The panel to use (default: $OLED\_PANEL, or else the first).

*--wait* _TIME_
	How long to wait for a daemon that is not running (default: 2s).

*--help*
	Show this help.

*--version*
	Show the version.

; The end of what is generated.
# EXIT STATUS

*0*
	Done.

*1*
	Failed.

*2*
	Wrong usage.

*3*
	The daemon cannot be reached.

*4*
	The panel is offline. The picture, or the change, is kept for its return.

*5*
	Cancelled.

*6*
	Timed out.

# ENVIRONMENT

*OLED_SOCKET*
	The daemon's socket, instead of _/run/oledd/socket_.

*OLED_PANEL*
	The default for *--panel*.

*OLED_DATA_DIRECTORY*
	Where the shipped screens, profiles and fonts are, for a build that is not installed.

*NO_COLOR*, *COLORTERM*
	Whether *watch* uses no colours, or all of them rather than 256.

# SEE ALSO

*oledd*(8), *oledd.conf*(5), *oledd-screen*(5), *liboled*(3)
