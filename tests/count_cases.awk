# Counts the cmocka cases in ctest's logs, which are BUILD/Testing/Temporary/LastTest.log.
# ctest itself counts programs, and to it a program that skips every case has passed.

function note(result, name) {
	count[result]++
	if (result != "passed")
		names[result] = names[result] result ": " build "/" program ": " name "\n"
	if (result == "failed")
		program_has_failed_case = 1
	running = ""
}

/^[0-9]+\/[0-9]+ Test: / {
	depth = split(FILENAME, folders, "/")
	build = folders[depth - 3]
	program = $3
	program_has_failed_case = 0
}

# A case that starts and gives no result has crashed or hung, or its setup has failed.
running != "" && /\[ RUN      \] |^<end of output>$/ { note("failed", running) }

# cmocka lists skipped and failed cases again at its end, when no case is running.
running != "" && /\[       OK \] / { note("passed", running) }
running != "" && /\[  SKIPPED \] / { note("skipped", running) }
running != "" && /\[  FAILED  \] / { note("failed", running) }
/\[ RUN      \] / { running = $NF }

# A program can also fail after its last case, for example when it has leaked memory.
/^Test Failed\.$/ && !program_has_failed_case { note("failed", "outside its cases") }

END {
	printf "%s%s", names["skipped"], names["failed"]
	printf "%d passed, %d failed, %d skipped\n", count["passed"], count["failed"], count["skipped"]
}
