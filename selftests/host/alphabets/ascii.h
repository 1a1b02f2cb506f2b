/* SPDX-License-Identifier: GPL-2.0 */
/* Look-alikes of a ROM's characters, for picture.c and for Documentation/panel-picture.py. */
#ifndef ALPHABETS_ASCII_H
#define ALPHABETS_ASCII_H

/* A character, and then a digit in base 32 for each row of pixels from the top. */
static const char *const ascii[] = {
	"!4444404", "\"aa", "'44", "*04lel4", ",00000448", "-000e", ".0000004", "/1224888",
	":004004", "0ehhlhhe", "14c4444e", "2eh168gv", "3u11e11u", "4hhhv111", "5vgu111u",
	"6egguhhe", "7v124444", "8ehhehhe", "9ehhf11e", "A4ahhvhh", "Buhhuhhu", "Cehggghe",
	"Duhhhhhu", "Evgguggv", "Fvgguggg", "Gehgjhhe", "Hhhhvhhh", "Ie44444e", "J11111he",
	"Khikokih", "Lggggggv", "Mhrlhhhh", "Nhhpljhh", "Oehhhhhe", "Puhhuggg", "Qehhhlid",
	"Ruhhuhhh", "Sehge1he", "Tv444444", "Uhhhhhhe", "Vhhhhaa4", "Whhhhlrh", "Xhha4ahh",
	"Yhha4444", "Zv1248gv", "a00e1fhf", "bgguhhhu", "c00fgggf", "d11fhhhf", "e00ehvgf",
	"f68u8888", "g00fhhf1e", "hgguhhhh", "i40c444e", "j2062222c", "kggikoki", "lc44444e",
	"m00qllll", "n00uhhhh", "o00ehhhe", "p00uhhugg", "q00fhhf11", "r00mpggg", "s00fge1u",
	"t88u8886", "u00hhhhf", "v00hhha4", "w00hllla", "x00ha4ah", "y00hhhf1e", "z00v248v",
	"%pp248jj", "(2488842", ")8422248", ">8421248", "<248g842", "?eh12404",
};

#endif /* ALPHABETS_ASCII_H */
