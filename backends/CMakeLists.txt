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
	set(gpio_lib buses/linux/gpio_lib_v1.c)
else()
	set(gpio_lib buses/linux/gpio_lib_v2.c)
endif()

lcdmux_target(backends FOLDER . EXCEPT gpio_lib_v. SOURCES ${fonts} ${gpio_lib}
	USES protocol PkgConfig::GPIOD)
