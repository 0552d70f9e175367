#!/bin/sh
# Converts a fixed-width X11 font to a struct fixed_font (font.h).
# Usage: convert.sh FONT.pcf.gz SYMBOL OUTPUT.c
set -eu

pcf2bdf "$1" | awk -v symbol="$2" '
	$1 == "FONT_ASCENT" { ascent = $2 }
	$1 == "FONTBOUNDINGBOX" { width = $2; height = $3 }
	$1 == "ENCODING" { char = $2 }
	$1 == "BBX" && ($2 != width || $3 != height) { uneven = 1 }
	$1 == "ENDCHAR" { if (copying) print ""; copying = 0 }
	copying { gsub(/../, "0x&,"); printf "%s", $0 }
	$1 == "BITMAP" && char >= 32 { chars[count++] = char; copying = 1 }
	BEGIN { print "#include \"backends/font/font.h\"\nstatic const uint8_t bits[] = {" }
	END {
		if (count == 0 || uneven) {
			print symbol ": not a fixed-width font" >"/dev/stderr"
			exit 1
		}
		print "};\nstatic const uint16_t chars[] = {"
		for (i = 0; i < count; i++)
			print chars[i] ","
		printf "};\nconst struct fixed_font %s = { %d, %d, %d, %d, chars, bits };\n",
			symbol, width, height, ascent, count
	}
' >"$3.part"
mv "$3.part" "$3"
