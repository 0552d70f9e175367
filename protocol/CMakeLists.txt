lcdmux_target(protocol
	SOURCES
		bitmap.c
		duration.c
		endpoint.c
		glass.c
		icon.c
		light.c
		number.c
		screen_spec.c
		text.c
		token.c
		widget_spec.c
	USES PkgConfig::UTF8PROC)
