oledd.conf(5)

# NAME

oledd.conf - configuration of oledd

# DESCRIPTION

_/etc/oledd/oledd.conf_ has one *[panel]* section for each panel, and optional sections for input, pages and the
screensaver. The smallest useful file is:

```
[panel]
model = ssd1306-128x64
bus = i2c
device = /dev/i2c-1
```

*oledd --check* validates it, and names the file, the line and the cause of a fault.

# SYNTAX

A line is a *[section]*, a _key_ *=* _value_, or a comment. A comment begins at a *#* or *;* that starts the line or
follows a space. Quotes round a value keep those characters and outer spaces. Letter case does not matter, except in
paths and page names; nor do indentation, CRLF or a byte-order mark. A repeated key is an error.

Times
	*500ms*, *30s*, *5min*, *1h30min*, *2d*, a number of seconds, or *never*.

Switches
	*yes*, *on* or *true*; *no*, *off* or *false*.

Numbers
	*47.5* or *47,5*. A frequency is *8MHz*, *400kHz* or *8000000*.

I2C addresses
	Hexadecimal: *0x3c*, *3c*, or the 8-bit *0x78* that is printed on boards.

GPIO lines
	A line's name, such as *GPIO24*; or a chip's name or label and an offset, such as *gpiochip0:24* or
	*pinctrl-rp1:24*. Names and labels survive renumbering. Add *active-low* where the wiring inverts the signal. No two
	keys may share a line, but for the *dc* and *reset* of SPI panels that have no *vdd* or *vcc*.

# [panel]

With several panels, name each: *[panel front]*. A name is letters, digits, *-* and *\_*; an unnamed panel is _main_. The
first is the default for clients.

*board*
	A HAT or a case, such as *adafruit-bonnet*: a file in _/etc/oledd/boards_ or _/usr/share/oledd/boards_, or a path. It
	has a *[panel]* section and named *[button]* sections, as here, and keys written here override them. *reset = none*
	gives up its reset line, and *line = none* in *[button* _name_*]* that button. For *oledctl doctor* it has a *[board]*
	with a *title*, and a *[vendor* _unit_*]* for each service that draws on the panel, with what that *also-runs* and how
	to *stop* only its drawing. In place of a unit, name a file, and the program that it *starts*.

*model*
	A profile's name, the path of your own, or *auto*. That tells an SSD1306 from an SH1106, on I2C only, and assumes
	128x64 unless *size* says otherwise.

*bus*
	*i2c*, *spi*, *spi3* (3-wire, 9-bit), *8080*, *6800*, or *sim* for a simulated panel.

*device*
	The I2C or SPI device, such as _/dev/i2c-1_ or _/dev/spidev0.0_.

*address*
	On I2C. The default is 0x3c.

*max-message*
	On I2C, the most bytes in one message. Only for an adapter that cuts long messages without an error.

*speed*
	The SPI clock. The default comes from the profile. An I2C bus's speed is the kernel's to set.

*dc*
	The D/C# line, for *spi*, *8080* and *6800*.

*data*, *strobe*
	For *8080* and *6800*: eight lines separated by commas, D0 first; and WR# or E.

*cs*, *rd*
	For *8080* and *6800*, where they are not tied: CS#; and RD# or R/W#.

*reset*, *vdd*, *vcc*
	Optional lines: RES#, and switches for the logic supply and the panel supply.

*supply*
	*pump* or *external*, on modules that can do both. The default is the pump.

*depth*
	*mono*, *grey* or *colour*, on modules that have a choice. Where there is a mono mode, it is the default on I2C and
	the parallel buses.

*rotate*
	*0* (the default), *90*, *180* or *270* degrees clockwise. Touch turns with the picture.

*split-row*
	For two-colour glass: the first row of the second colour, counted from 0 at the top with *rotate = 0*. It is 16 on the
	usual yellow and blue module. Screens, dialogs, *oledctl log* and the shift then keep off the boundary. The default is
	0, for glass of one colour.

*brightness*
	From 0% to 100% of a perceptual scale, where 0% is the dimmest that the module can go while lit. The default is 60%.
	A level set with *oledctl brightness* wins until this key is edited.

*refresh*
	How often registers and picture are sent again, to cure the effects of electrical noise. The default is 30s.

*on-exit*
	*off* (the default), or *keep* to leave the last picture lit. Not with *vdd* or *vcc*; a *reset* line needs a pull-up.

*wire*
	With *bus = sim*, the bus to simulate. The default is the module's first.

*sim-model*
	With *bus = sim*, the module to emulate, where it is not *model*.

Any key of *oledd-profile*(5) may be written here too, and overrides the profile's: *column-offset*, *com-pins*,
*mirror-x* and *mirror-y* cure most wrong pictures.

# [touch]

For the first panel, or *[touch* _panel_*]* for another. On a simulated panel the section may be empty.

*chip*
	*gt911* or *ft6336u*. The default comes from the profile.

*device*, *address*
	The I2C bus, which may be the display's. Without an address, the chip's own are tried.

*interrupt*, *reset*
	Optional lines. Without an interrupt the chip is polled.

*range*
	What the chip reports at most, such as *256x128*. The default is the chip's own where it tells, else the panel's size.

*swap-xy*, *invert-x*, *invert-y*
	Switches for a touch glass that is mounted another way than the display. The swap is applied first.

*uinput*
	Whether to create a Linux input device. The default is yes, and no on a simulated panel.

# [button]

One for each button, with any name: *[button next]*.

*line*
	The GPIO line. A button that connects it to ground is *active-low*.

*bias*
	*pull-up* (the default), *pull-down* or *none*.

*key*
	A name from _linux/input-event-codes.h_, such as *KEY_DOWN*. It goes to the surface on top, if that asks for it;
	otherwise to the action, or to uinput.

*action*
	*next-page*, *previous-page*, *page:*_name_, *brighter*, *dimmer*, *toggle-panel* or *none* (the default).

*hold-key*, *hold-action*, *hold-time*
	What a long press does instead, and how long that is. The default is 1s.

*double-key*, *double-action*
	What two presses within 0.3 s do instead. A single press then waits that long.

*repeat*
	Whether a held button repeats, and speeds up in numbers and lists. The default is yes for arrow, page and volume keys,
	*brighter* and *dimmer*. Not with a hold or a double press.

*debounce*
	The default is 20ms.

*uinput*
	Which of the keys that no surface or pop-up takes go to other programs. *auto*, the default, sends those that have no
	action and cannot type at a console, such as volume and power. *yes* sends them all, and *no* none, which is the
	default on a simulated panel.

*panel*
	Whose button it is, if not the first panel's.

# [encoder]

One for each rotary encoder, with any name. Its push switch is a *[button]*.

*a*, *b*
	The two lines. Swap them if it turns the wrong way.

*steps*
	Changes of the lines from one detent to the next: *1*, *2* or *4* (the default).

*clockwise-key*, *clockwise-action*
	The defaults are *KEY_DOWN* and *next-page*. Writing a key drops the default action.

*anticlockwise-key*, *anticlockwise-action*
	The defaults are *KEY_UP* and *previous-page*.

*bias*, *panel*, *uinput*
	As for *[button]*.

# [pages]

Unnamed, this and *[screensaver]* serve every panel. *[pages* _panel_*]* overrides it for one, key by key.

*interval*
	How long each page shows. The default is 10s.

# [screensaver]

The three idle times count from the last activity: a touch, a button, something new above the background, or a request
to wake. Redraws and timed page turns are not activity, nor is a page or overlay that comes back within 90 s.

*enabled*
	With *no*, nothing in this section happens.

*shift-every*
	How often the picture moves a pixel, within its free margins. The default is 1min.

*dim-after*, *dim-level*
	When the panel dims, and to what share of its brightness. The defaults are 10min and 50%.

*saver-after*
	When the saver starts. The default is 20min with touch or buttons, else never.

*saver*
	*drift* (the default) moves the picture about, *clock* shows the time, *invert* shows the picture and its inverse
	by turns, and *page:*_name_ shows that page alone, or drifts while there is none.

*12-hour*
	With *yes*, the *clock* saver shows 1:05 for 13:05.

*off-after*
	When the panel sleeps, with its supply down. The default is 1h with touch or buttons, else never.

*night*, *night-level*
	Local hours, such as *23:00-07:00*, in which the panel is dark; activity wakes it for a minute. Separate up to eight
	spans with commas. With a level above 0% it is dimmed to that share of its brightness instead.

# SEE ALSO

*oledd*(8), *oledd-profile*(5), *oledctl*(1)
