lcdmux_target(client_common
	SOURCES
		common/cli.c
		common/remote.c
		common/signals.c
	USES protocol)

# The web page is part of the program.
file(READ ctl/web/page.html page HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," page "${page}")
file(CONFIGURE OUTPUT page.c CONTENT "const char web_page[] = { ${page} 0 };\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ctl/web/page.html)

lcdmux_target(ctl
	SOURCES
		${CMAKE_CURRENT_BINARY_DIR}/page.c
		ctl/dither.c
		ctl/feed.c
		ctl/key.c
		ctl/keyboard.c
		ctl/note.c
		ctl/photo.c
		ctl/picture.c
		ctl/pipe.c
		ctl/report.c
		ctl/screenshot.c
		ctl/settings.c
		ctl/show.c
		ctl/status.c
		ctl/terminal.c
		ctl/watch.c
		ctl/web/hosts.c
		ctl/web/web.c
	USES client_common PkgConfig::PNG PkgConfig::EVENT PkgConfig::EVENT_HTTP)
lcdmux_target(lcdmuxctl PROGRAM SOURCES ctl/main.c USES ctl)

lcdmux_target(stats
	SOURCES
		stats/alerts.c
		stats/board.c
		stats/figures.c
		stats/job.c
		stats/page.c
		stats/probes/basics.c
		stats/probes/disks.c
		stats/probes/files.c
		stats/probes/health.c
		stats/probes/links.c
		stats/probes/sensors.c
		stats/session.c
		stats/settings.c
		stats/sheet.c
	USES client_common host)
lcdmux_target(lcdmux-stats PROGRAM SOURCES stats/main.c USES stats)
