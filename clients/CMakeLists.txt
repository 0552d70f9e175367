lcdmux_target(client_common FOLDER common USES protocol PkgConfig::PNG ${CMAKE_DL_LIBS})

lcdmux_target(pages FOLDER pages USES client_common layout PkgConfig::JANSSON)
lcdmux_target(messages FOLDER messages USES pages PkgConfig::EVENT_HTTP)

# The web page is part of the program.
file(READ ctl/web/page.html page HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," page "${page}")
file(CONFIGURE OUTPUT page.c CONTENT "const char web_page[] = { ${page} 0 };\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ctl/web/page.html)

lcdmux_target(ctl FOLDER ctl SOURCES ${CMAKE_CURRENT_BINARY_DIR}/page.c
	USES messages)
lcdmux_target(lcdmuxctl PROGRAM SOURCES ctl/main.c USES ctl)


lcdmux_target(stats FOLDER stats USES pages PkgConfig::MOUNT)
# These two are loaded only in a run that needs them.
target_include_directories(stats PRIVATE ${CURL_INCLUDE_DIRS} ${PNG_INCLUDE_DIRS})
lcdmux_target(lcdmux-stats PROGRAM SOURCES stats/main.c USES stats)

lcdmux_target(mqtt FOLDER mqtt USES messages PkgConfig::MOSQUITTO)
lcdmux_target(lcdmux-mqtt PROGRAM SOURCES mqtt/main.c USES mqtt)
