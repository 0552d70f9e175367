#!/bin/sh
# Converts a proportional X11 font to a struct proportional_font (font.h).
# Usage: convert_proportional.sh FONT.pcf.gz SYMBOL OUTPUT.c
set -eu

pcf2bdf "$1" | awk -v symbol="$2" '
	$1 == "ENCODING" { char = $2 }
	$1 == "DWIDTH" { advance = $2 }
	$1 == "BBX" { box = $2 ", " $3 ", " $4 ", " $5 }
	$1 == "ENDCHAR" { if (copying) print ""; copying = 0 }
	copying { size += length($0) / 2; gsub(/../, "0x&,"); printf "%s", $0 }
	$1 == "BITMAP" && char >= 32 {
		glyphs[count++] = "{ " char ", " size + 0 ", " advance ", " box " },"
		copying = 1
	}
	BEGIN { print "#include \"backends/font/font.h\"\nstatic const uint8_t bits[] = {" }
	END {
		if (count == 0 || size > 65535) {
			print symbol ": not a small bitmap font" >"/dev/stderr"
			exit 1
		}
		print "};\nstatic const struct proportional_glyph glyphs[] = {"
		for (i = 0; i < count; i++)
			print glyphs[i]
		printf "};\nconst struct proportional_font %s = { %d, glyphs, bits };\n", symbol, count
	}
' >"$3.part"
mv "$3.part" "$3"
