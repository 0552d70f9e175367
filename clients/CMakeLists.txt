lcdmux_target(client_connection FOLDER connection USES protocol)
lcdmux_target(client_common FOLDER common USES client_connection PkgConfig::PNG)
lcdmux_target(status FOLDER status USES client_common PkgConfig::JANSSON)
lcdmux_target(engine FOLDER engine USES client_common layout PkgConfig::JANSSON)
lcdmux_target(messages FOLDER messages USES engine PkgConfig::EVENT_HTTP)

lcdmux_target(stats FOLDER stats USES engine PkgConfig::MOUNT)
# The stats load libcurl only in a run that needs it.
target_include_directories(stats PRIVATE ${CURL_INCLUDE_DIRS})
lcdmux_target(lcdmux-stats PROGRAM SOURCES stats/main.c USES stats)

lcdmux_target(mqtt FOLDER mqtt USES messages PkgConfig::MOSQUITTO)
lcdmux_target(lcdmux-mqtt PROGRAM SOURCES mqtt/main.c USES mqtt)

# The web page is compiled into the program.
file(READ web/page.html page HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," page "${page}")
file(CONFIGURE OUTPUT page.c CONTENT "const char web_page[] = { ${page} 0 };\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS web/page.html)
lcdmux_target(web FOLDER web SOURCES ${CMAKE_CURRENT_BINARY_DIR}/page.c USES messages status)

lcdmux_target(ctl FOLDER ctl USES web)
lcdmux_target(lcdmuxctl PROGRAM SOURCES ctl/main.c USES ctl)
