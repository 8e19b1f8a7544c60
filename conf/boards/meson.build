boards = [
	'adafruit-bonnet.board',
	'adafruit-pioled.board',
	'argon-eon.board',
	'geeekpi-minitower.board',
	'nanohat-oled.board',
	'pikvm-v3.board',
	'pikvm-v4-plus.board',
	'pironman.board',
	'pironman5.board',
	'radxa-penta.board',
	'uctronics-u6143.board',
	'waveshare-1.3-hat.board',
	'waveshare-2.23-hat.board',
]

foreach board : boards
	configure_file(input: board, output: board, copy: true)
endforeach
install_data(boards, install_dir: data_dir / 'boards')
