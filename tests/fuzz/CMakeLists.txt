# Without libFuzzer they are only compiled, for the warnings and the linter.
if(NOT LCDMUX_FUZZ)
	add_library(fuzz_targets OBJECT commands.c config.c panels.c stats.c stepped.c)
	target_link_libraries(fuzz_targets PRIVATE daemon stats)
	return()
endif()

add_executable(fuzz-commands commands.c stepped.c)
add_executable(fuzz-native config.c)
add_executable(fuzz-lcdd config.c)
target_compile_definitions(fuzz-lcdd PRIVATE FUZZ_LCDD=true)
add_executable(fuzz-panels panels.c)
add_executable(fuzz-stats stats.c)
target_link_libraries(fuzz-stats PRIVATE stats)
foreach(target fuzz-commands fuzz-native fuzz-lcdd fuzz-panels fuzz-stats)
	target_link_libraries(${target} PRIVATE daemon)
	target_link_options(${target} PRIVATE -fsanitize=fuzzer)
endforeach()

