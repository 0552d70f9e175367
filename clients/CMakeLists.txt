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

# The files of the web page are compiled into the program.
file(GLOB page_files CONFIGURE_DEPENDS web/page/*.html web/page/*.css web/page/*.js)
foreach(path ${page_files})
	get_filename_component(name ${path} NAME)
	file(READ ${path} bytes HEX)
	string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
	string(APPEND page_rows "{ \"${name}\", (const char[]){ ${bytes} 0 } },\n")
endforeach()
file(CONFIGURE OUTPUT page.c CONTENT
	"#include \"clients/web/page_files.h\"\nconst struct page_file page_files[] = {\n${page_rows}{ 0 } };\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page_files})
lcdmux_target(web FOLDER web SOURCES ${CMAKE_CURRENT_BINARY_DIR}/page.c USES messages status)

lcdmux_target(ctl FOLDER ctl USES web)
lcdmux_target(lcdmuxctl PROGRAM SOURCES ctl/main.c USES ctl)
