oledd-profile(5)

# NAME

oledd-profile - describes an OLED module to oledd

# DESCRIPTION

A profile tells *oledd*(8) how a glass is wired to its controller. Save yours as
_/etc/oledd/panels/NAME.panel_ and write *model =* _NAME_ in *oledd.conf*(5); it wins over a shipped one of that name.
*model* may also be a path, counted from the configuration's directory. The shipped profiles, in
_/usr/share/oledd/panels_, are good to start from.

To change only a few values, you need no file: any key of *[profile]* may be written in the *[panel]* section, and wins
there. A new *size* brings its own row count, COM wiring and column offset.

The syntax is that of *oledd.conf*(5). A byte is two hexadecimal digits, with or without *0x*.

# EXAMPLE

A 128x64 glass on an SSD1305, as _my-panel.panel_:

```
[profile]
controller = ssd1305
size = 128x64
column-offset = 4
buses = i2c, spi
contrast = 80

[init]
orientation = A1, C8
clock = D5 F0
```

Try it on the simulator, with this _my.conf_ beside it:

```
[panel]
model = my-panel.panel
bus = sim
```

*oledd --check --config my.conf* names the file and line of any mistake. The simulator then reports what breaks the
controller's datasheet, but it assumes the usual glass: for an SSD1303 or SSD1357, that of _dep128064h_ or
_wep012864u_. Only *oledctl test* on the real one shows that offset and orientation are right.

# [profile]

The first three keys are required.

*controller*
	Mono: *ch1115*, *ch1116*, *sh1106*, *sh1107*, *sh1108*, *ssd1303*, *ssd1305*, *ssd1306*, *ssd1307*, *ssd1309*,
	*ssd1312*, *ssd1315*, *ssd1316* or *ssd1317*. Grey: *sh1122*, *ssd1320*, *ssd1322*, *ssd1325*, *ssd1326*, *ssd1327*,
	*ssd1329*, *ssd1362* or *ssd1363*. Colour: *ssd1331*, *ssd1351* or *ssd1357*.

*size*
	The glass in pixels, such as *128x64*.

*buses*
	Those that the module has, of *i2c*, *spi*, *spi3*, *8080* and *6800*. The first is the one simulated.

## The picture

*column-offset*
	The column of the controller's memory, in pixels, that the glass starts at. By default the glass is centred; on an
	SH1107 it starts at 0.

*row-offset*
	The controller's display offset, 0 by default. On an SH1107 it moves columns, and by default centres the glass.

*com-pins*
	*sequential* or *alternating*: how the rows are wired. The wrong one interleaves them. On the mono controllers the
	default is alternating, except for an SSD1306, SSD1315 or SH1106 with a glass at least four times as wide as high.

*pixel-order*
	On a grey controller, *forward* (the default) or *reversed*: the order of the two or four pixels at one address. The
	wrong one swaps neighbouring columns.

*pixel-width*
	On a grey controller, *2* where two segments drive each pixel.

*mirror-x*, *mirror-y*
	*yes* flips the picture along the glass's width or height.

*depths*
	Those that the glass can show, of *mono*, *grey* and *colour*. The first is the default. Left out, it is all that
	the controller has, deepest first.

*scroll*
	*no* keeps oledd from moving the start line to scroll cheaply. Try it if scrolling text tears or jumps.

## Light and power

*contrast*
	The byte for 100% brightness, *01* to *FF*; the default is *7F*, and on an SSD1325 the highest. A colour controller also takes three.

*dim*
	Commands, as in *[init]*, that take effect one after another below 50% brightness, since on many boards
	contrast alone does little: *D9 22, DB 00*.

*supplies*
	*pump* if the module makes its own panel voltage, *external* if it is fed one, or both. The first is the default.
	Left out, it is *pump, external*.

*pump*
	The command that starts the controller's converter, if not the usual one: *8D 95*.

*life*
	The maker's time to half brightness, such as *20000h*, for *oledctl wear*.

## Timing

*speed*, *max-speed*
	The default SPI clock, and the highest allowed. Left out, they are 4MHz and the controller's limit.

*logic-wait*, *reset-time*, *reset-wait*
	From logic supply to reset (20ms); the reset pulse (10ms); and from there to the first command (100ms, or 300ms
	on the SSD1322, SSD1327, SSD1357 and SSD1363).

*supply-wait*, *discharge-wait*
	From panel supply on to display on, and from panel supply off to logic supply off (100ms each).

No time may exceed 2s, nor a reset's be under the datasheet's.

## Other keys

*touch*
	*gt911*, *ft6336u* or *none*: the chip that a *[touch]* section means by default.

*init*
	Commands as in *[init]*, applied after those. This is how a configuration changes one register: *init = D5 F0*.

# [init]

The module's register values, from its datasheet or sample code. Each key is a label of your choice. Its value is one or
more commands with commas between them, and a command is an opcode and its arguments.

Give only settings: orientation, clock, pre-charge, voltages, multiplex, offset and COM pins. Leave out display on and
off, the pump, contrast, addressing, start line, inversion, scrolling and unlocking. oledd sends those itself, in the
right order, and refuses them here with a list of the opcodes that it takes.

The multiplex ratio follows from *size*, and any other register that you leave out gets the controller's usual value.
On the mono controllers that orientation is *A0, C0*, while most boards need *A1, C8*.

# SEE ALSO

*oledd*(8), *oledd.conf*(5), *oledctl*(1)
