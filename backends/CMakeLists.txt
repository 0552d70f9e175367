set(fonts "")
foreach(size 5x7 5x8 6x9 6x10 6x12 6x13 8x13 9x15 10x20)
	set(pcf ${LCDMUX_FONT_DIR}/${size}.pcf.gz)
	if(NOT EXISTS ${pcf})
		message(FATAL_ERROR "${pcf} is missing: install xfonts-base, or set LCDMUX_FONT_DIR")
	endif()
	add_custom_command(OUTPUT font_${size}.c
		COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/font/convert.sh ${pcf} font_${size} font_${size}.c
		DEPENDS font/convert.sh ${pcf}
		VERBATIM)
	list(APPEND fonts font_${size}.c)
endforeach()

if(GPIOD_VERSION VERSION_LESS 2)
	set(gpio_lib bus/gpio_lib_v1.c)
else()
	set(gpio_lib bus/gpio_lib_v2.c)
endif()

# Apart from the rest, since lcdmux-stats wants it too.
lcdmux_target(host SOURCES host.c)

lcdmux_target(backends
	SOURCES
		${fonts}
		${gpio_lib}
		bus/gpio.c
		bus/i2c.c
		bus/link.c
		bus/packet.c
		bus/parallel_backpack.c
		bus/parallel_gpio.c
		bus/parallel_serial.c
		bus/parallel_sim.c
		bus/spi.c
		clock.c
		fault.c
		font/font.c
		font/plain.c
		font/sprite.c
		font/tiny.c
		font/typeface.c
		font/unifont.c
		frame.c
		graphic/graphic.c
		graphic/tiles.c
		hd44780/cgram.c
		hd44780/glyph.c
		hd44780/hd44780.c
		hd44780/model.c
		hd44780/preview.c
		hd44780/rom.c
		lamp/lamp.c
		module.c
		paged/model.c
		paged/oled.c
		paged/paged.c
		paged/uc1604c.c
		st7920/model.c
		st7920/st7920.c
	USES host protocol PkgConfig::GPIOD)
