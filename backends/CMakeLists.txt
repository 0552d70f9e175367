set(fonts "")

# Adds the C file that a script of font/ makes from a font of a Debian package.
macro(lcdmux_font script folder name package)
	set(pcf ${LCDMUX_FONT_DIR}/${folder}/${name}.pcf.gz)
	if(NOT EXISTS ${pcf})
		message(FATAL_ERROR "${pcf} is missing: install ${package}, or set LCDMUX_FONT_DIR")
	endif()
	add_custom_command(OUTPUT font_${name}.c
		COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/font/${script} ${pcf} font_${name} font_${name}.c
		DEPENDS font/${script} ${pcf}
		VERBATIM)
	list(APPEND fonts font_${name}.c)
endmacro()

foreach(size 5x7 5x8 6x9 6x10 6x12 6x13 8x13 9x15 10x20)
	lcdmux_font(convert.sh . ${size} xfonts-base)
endforeach()
foreach(size R10 R12 R14 R18 R24 B10 B12 B14 B18 B24)
	lcdmux_font(convert_proportional.sh ../75dpi helv${size} xfonts-75dpi)
endforeach()

if(GPIOD_VERSION VERSION_LESS 2)
	set(gpio_lib buses/linux/gpio_lib_v1.c)
else()
	set(gpio_lib buses/linux/gpio_lib_v2.c)
endif()

lcdmux_target(backends FOLDER . EXCEPT gpio_lib_v. SOURCES ${fonts} ${gpio_lib}
	USES layout PkgConfig::GPIOD)
# FreeType is loaded only for a colour screen, so only its headers are needed here.
target_include_directories(backends SYSTEM PRIVATE ${FREETYPE_INCLUDE_DIRS})
target_compile_definitions(backends PRIVATE LCDMUX_TRUETYPE_DIR="${LCDMUX_TRUETYPE_DIR}")
