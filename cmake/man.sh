#!/usr/bin/env bash
# man.sh PAGE.md NAME SECTION VERSION OUTPUT turns a page of docs/ into a manual page.
set -euo pipefail
page=$1 name=$2 section=$3 version=$4 output=$5

# The title and first sentence become NAME, which whatis reads. Tables become lists, since
# they are too wide for a terminal, and links to other pages lose their targets.
reshape() {
	sed -E '/^!\[/d; s/\[([^]]+)\]\([^):]+\)/\1/g' "$page" | awk -v name="$name" '
		NR == 1 { next }
		!named && NF { intro = intro $0 " "; next }
		!named && intro {
			end = index(intro, ". ")
			summary = substr(intro, 1, end - 1)
			gsub(/`/, "", summary)
			print "# NAME\n\n" name " - " summary "\n\n" \
				(end + 1 < length(intro) ? "# DESCRIPTION\n\n" substr(intro, end + 2) : "")
			named = 1
		}
		/^```/ { code = !code }
		code { print; next }
		/^## / { sub(/^#/, ""); print /\[/ ? $0 : toupper($0); next }
		/^###/ { sub(/^#/, "") }
		/^\|-/ { next }
		/^\|/ {
			gsub(/\\\|/, "\001")
			count = split($0, cells, / *\| */) - 1
			for (i = 2; i <= count; i++) {
				gsub(/\001/, "|", cells[i])
				if (!table)
					heads[i] = cells[i]
			}
			if (!table++)
				next
			text = count == 3 || heads[count] == "Meaning" ? cells[count--] : ""
			for (i = 3; i <= count; i++)
				if (cells[i] != "")
					text = text (text == "" ? "" : "  \n  ") heads[i] ": " cells[i]
			print cells[2] "\n: " text "\n"
			next
		}
		{ table = 0; print }'
}

reshape | lowdown -s -Tman --out-no-smarty -M "title=${name^^}" -M "section=$section" \
	-M "source=lcdmux $version" >"$output.part"
mv "$output.part" "$output"
