lcdmux_target(daemon
	SOURCES
		client.c
		commands/command.c
		commands/input.c
		commands/screen.c
		commands/session.c
		commands/widget.c
		config/config.c
		config/file.c
		config/module_keys.c
		config/reader.c
		config/source.c
		config/suggest.c
		config/wiring_keys.c
		connection.c
		display.c
		host.c
		listener.c
		log.c
		output.c
		render/big_digit.c
		render/canvas.c
		render/render.c
		render/widgets.c
		screens/host_screen.c
		screens/motion.c
		screens/rotation.c
		screens/screen.c
		screens/widget.c
		server.c
		timer.c
		watch.c
	USES backends PkgConfig::EVENT PkgConfig::INIH)

lcdmux_target(lcdmuxd PROGRAM SOURCES main.c USES daemon)
