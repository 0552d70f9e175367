# What "cmake --install" puts where.

install(TARGETS lcdmuxd lcdmuxctl lcdmux-stats lcdmux-mqtt)
install(PROGRAMS clients/stats/lcdmux-smart.sh TYPE BIN RENAME lcdmux-smart)
install(FILES systemd/lcdmuxd.socket systemd/lcdmux-smart.timer DESTINATION lib/systemd/system)
install(FILES systemd/sysusers.conf DESTINATION lib/sysusers.d RENAME lcdmux.conf)
install(FILES systemd/40-lcdmux.rules DESTINATION lib/udev/rules.d)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY etc/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/examples)
foreach(program lcdmuxd lcdmuxctl lcdmux-stats lcdmux-mqtt)
	install(FILES clients/completion.bash RENAME ${program}
		DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

# The services hold paths, so they are written while installing, when --prefix is known.
# Configuration that is there already is kept.
string(CONFIGURE [[
	set(config_dir "@config_dir@")
	get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
	if(NOT prefix STREQUAL "@CMAKE_INSTALL_PREFIX@")
		get_filename_component(config_dir "@CMAKE_INSTALL_SYSCONFDIR@/lcdmux" ABSOLUTE
			BASE_DIR "${prefix}")
		string(REGEX REPLACE "^/usr(/local)?/etc/" /etc/ config_dir "${config_dir}")
	endif()
	get_filename_component(bin_dir "@CMAKE_INSTALL_BINDIR@" ABSOLUTE BASE_DIR "${prefix}")

	foreach(unit lcdmuxd.service lcdmux-stats.service lcdmux-mqtt.service lcdmux-web.service
		lcdmux-smart.service)
		configure_file("@PROJECT_SOURCE_DIR@/systemd/${unit}.in" "@PROJECT_BINARY_DIR@/${unit}")
		file(INSTALL "@PROJECT_BINARY_DIR@/${unit}" DESTINATION "${prefix}/lib/systemd/system")
	endforeach()
	foreach(name lcdmuxd.conf stats.conf mqtt.conf)
		if(EXISTS "$ENV{DESTDIR}${config_dir}/${name}")
			message(STATUS "Keeping: $ENV{DESTDIR}${config_dir}/${name}")
		else()
			file(INSTALL "@PROJECT_SOURCE_DIR@/etc/${name}" DESTINATION "${config_dir}")
		endif()
	endforeach()
]] install_code @ONLY)
install(CODE "${install_code}")

# Makes the manual page NAME.SECTION from docs/reference/PAGE.md.
function(lcdmux_manual page name section)
	set(script ${PROJECT_SOURCE_DIR}/cmake/man.sh)
	set(source ${PROJECT_SOURCE_DIR}/docs/reference/${page}.md)
	set(manual ${PROJECT_BINARY_DIR}/${name}.${section})
	add_custom_command(OUTPUT ${manual}
		COMMAND ${script} ${source} ${name} ${section} ${PROJECT_VERSION} ${manual}
		DEPENDS ${script} ${source}
		VERBATIM)
	add_custom_target(man_${page} ALL DEPENDS ${manual})
	install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man${section})
endfunction()

find_program(LOWDOWN lowdown)
if(LOWDOWN)
	lcdmux_manual(lcdmuxctl lcdmuxctl 1)
	lcdmux_manual(lcdmux-stats lcdmux-stats 1)
	lcdmux_manual(lcdmux-mqtt lcdmux-mqtt 1)
	lcdmux_manual(configuration lcdmuxd.conf 5)
	lcdmux_manual(own-pages lcdmux-stats.conf 5)
	lcdmux_manual(values lcdmux-values 7)
	lcdmux_manual(http lcdmux-http 7)
	lcdmux_manual(messages lcdmux-messages 7)
	lcdmux_manual(lcdmuxd lcdmuxd 8)
	lcdmux_manual(lcdmux-smart lcdmux-smart 8)
else()
	install(CODE [[message(WARNING "No manual pages: lowdown was missing at build time")]])
endif()
