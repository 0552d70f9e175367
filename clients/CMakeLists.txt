lcdmux_target(client_common
	SOURCES
		common/cli.c
		common/remote.c
		common/signals.c
	USES protocol)

lcdmux_target(ctl
	SOURCES
		ctl/feed.c
		ctl/key.c
		ctl/keyboard.c
		ctl/picture.c
		ctl/screenshot.c
		ctl/settings.c
		ctl/terminal.c
		ctl/watch.c
	USES client_common PkgConfig::PNG)
lcdmux_target(lcdmuxctl PROGRAM SOURCES ctl/main.c USES ctl)

lcdmux_target(stats
	SOURCES
		stats/board.c
		stats/layout.c
		stats/sample.c
	USES client_common)
lcdmux_target(lcdmux-stats PROGRAM SOURCES stats/main.c USES stats)
