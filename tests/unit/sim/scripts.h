/* Correct sequences, for tests to build on and to spoil. */
#pragma once

#include "tests/unit/sim/rig.h"

#define LIGHT "+vcc 100ms AF "

#define SSD1306_INIT "AE D5 80 A8 3F D3 00 40 8D 14 20 00 A1 C8 DA 12 81 CF D9 F1 DB 30 2E A4 A6 "
#define SSD1306_CLEAR "21 00 7F 22 00 07 =00*1024 "
#define SSD1306_READY RIG_POWER_UP SSD1306_INIT SSD1306_CLEAR
#define SSD1306_LIT SSD1306_READY LIGHT

#define SSD1357_INIT                                                                                                   \
	"FD =12 AE A0 =12 =10 A1 =00 A2 =00 A6 B1 =FF B3 =20 B6 =0F B9 BB =1F BE =07 C1 =9F =9F =9F CA =7F "
#define SSD1357_CLEAR "15 =00 =7F 75 =00 =3F 5C =00*8192 "
#define SSD1357_LIT RIG_POWER_UP SSD1357_INIT SSD1357_CLEAR LIGHT

#define FOUR_PAGES(columns)                                                                                            \
	"B0 00 10 =00*" columns " B1 00 10 =00*" columns " B2 00 10 =00*" columns " B3 00 10 =00*" columns " "
#define EIGHT_PAGES(columns)                                                                                           \
	FOUR_PAGES(columns)                                                                                            \
	"B4 00 10 =00*" columns " B5 00 10 =00*" columns " B6 00 10 =00*" columns " B7 00 10 =00*" columns " "

#define SH1106_INIT "AE D5 50 A8 3F D3 00 40 AD 8B 32 A1 C8 DA 12 81 80 D9 22 DB 35 A4 A6 "
#define SH1106_LIT RIG_POWER_UP SH1106_INIT EIGHT_PAGES("132") LIGHT
