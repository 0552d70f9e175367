# Without libFuzzer they are only compiled, for the warnings and the linter.
if(NOT LCDMUX_FUZZ)
	add_library(fuzz_targets OBJECT commands.c config.c messages.c pages.c panels.c stats.c
		stepped.c wires.c)
	target_link_libraries(fuzz_targets PRIVATE daemon stats web)
	return()
endif()

add_executable(fuzz-commands commands.c stepped.c wires.c)
target_compile_definitions(fuzz-commands PRIVATE FUZZ_WITHOUT_GLASS)
target_link_options(fuzz-commands PRIVATE -Wl,--wrap=output_show)
add_executable(fuzz-glass commands.c stepped.c wires.c)
foreach(target fuzz-commands fuzz-glass)
	target_link_options(${target} PRIVATE
		-Wl,--wrap=close,--wrap=recv,--wrap=evbuffer_write,--wrap=event_add,--wrap=event_del
		-Wl,--wrap=host_watch_open)
endforeach()
add_executable(fuzz-native config.c)
add_executable(fuzz-lcdd config.c)
target_compile_definitions(fuzz-lcdd PRIVATE FUZZ_LCDD=true)
add_executable(fuzz-panels panels.c)
add_executable(fuzz-stats stats.c pages.c)
target_link_libraries(fuzz-stats PRIVATE stats)
add_executable(fuzz-messages messages.c pages.c)
target_link_libraries(fuzz-messages PRIVATE web)
foreach(target fuzz-commands fuzz-glass fuzz-native fuzz-lcdd fuzz-panels fuzz-stats fuzz-messages)
	target_link_libraries(${target} PRIVATE daemon)
	target_link_options(${target} PRIVATE -fsanitize=fuzzer)
endforeach()

