cmake_minimum_required(VERSION 3.18)
project(lcdmux VERSION 0.2.0 LANGUAGES C)

option(LCDMUX_TESTS "Build the tests" OFF)
option(LCDMUX_WERROR "Treat warnings as errors" OFF)
option(LCDMUX_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LCDMUX_FUZZ "Build the libFuzzer targets; it takes clang" OFF)
set(LCDMUX_FONT_DIR /usr/share/fonts/X11/misc CACHE PATH "Where the misc-fixed fonts are; 75dpi is beside it")
set(LCDMUX_TRUETYPE_DIR /usr/share/fonts/truetype CACHE PATH "Where colour screens find Roboto and its fallbacks")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE)
	add_compile_options(-O2 -g) # as RelWithDebInfo, but assertions stay in
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(EVENT REQUIRED IMPORTED_TARGET libevent_core>=2.1.9)
pkg_check_modules(EVENT_HTTP REQUIRED IMPORTED_TARGET libevent_extra)
pkg_check_modules(GPIOD REQUIRED IMPORTED_TARGET libgpiod>=1.6)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
pkg_check_modules(CURL REQUIRED libcurl>=7.85)
pkg_check_modules(FREETYPE REQUIRED freetype2)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(MOSQUITTO REQUIRED IMPORTED_TARGET libmosquitto>=2.0)
pkg_check_modules(MOUNT REQUIRED IMPORTED_TARGET mount)
pkg_check_modules(PNG REQUIRED IMPORTED_TARGET libpng)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
find_program(PCF2BDF pcf2bdf REQUIRED)

# The configuration is in /etc also for the default prefix, as the manuals say.
include(GNUInstallDirs)
string(REGEX REPLACE "^/usr/local/etc/" /etc/ config_dir "${CMAKE_INSTALL_FULL_SYSCONFDIR}/lcdmux")

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE LCDMUX_VERSION="${PROJECT_VERSION}"
	LCDMUX_CONFIG="${config_dir}/lcdmuxd.conf" LCDMUX_STATS_CONFIG="${config_dir}/stats.conf"
	LCDMUX_MQTT_CONFIG="${config_dir}/mqtt.conf" _FILE_OFFSET_BITS=64)
add_compile_options(-Wall -Wextra $<$<BOOL:${LCDMUX_WERROR}>:-Werror>)

add_link_options(-Wl,--as-needed) # a program loads only the libraries that it calls
# Calls go straight to a library. After a sleep, each page of code on the way costs a cache miss.
add_compile_options(-fno-plt)
add_link_options(-Wl,-z,now)
add_compile_options(-fno-math-errno) # a square root is then one instruction, and libm is not loaded

set(strict_warnings -Wpedantic -Wconversion -Wshadow -Wformat=2 -Wundef -Wvla -Wwrite-strings
	-Wstrict-prototypes -Wmissing-prototypes -Wold-style-definition -Wcast-align)
set(sanitizers "")
if(LCDMUX_SANITIZE)
	set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all
		-fno-omit-frame-pointer)
endif()

if(LCDMUX_FUZZ)
	# The depth of the stack varies with its random start, and would make seeded runs differ.
	# Tracing each comparison of numbers takes a third of the time; the dictionary has the limits.
	list(APPEND sanitizers -fsanitize=fuzzer-no-link
		-fno-sanitize-coverage=stack-depth,trace-cmp,indirect-calls)
endif()

# Makes a library, or with PROGRAM an executable, of the product's own source. It takes SOURCES,
# and every C file below FOLDER but for main.c and those that match EXCEPT.
function(lcdmux_target name)
	cmake_parse_arguments(ARG "PROGRAM" "FOLDER;EXCEPT" "SOURCES;USES" ${ARGN})
	if(ARG_FOLDER)
		file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARG_FOLDER}/*.c)
		list(FILTER found EXCLUDE REGEX "/(main|${ARG_EXCEPT})\\.c$")
		list(APPEND ARG_SOURCES ${found})
	endif()
	if(ARG_PROGRAM)
		add_executable(${name} ${ARG_SOURCES})
	else()
		add_library(${name} STATIC ${ARG_SOURCES})
	endif()
	target_compile_options(${name} PRIVATE ${strict_warnings} PUBLIC ${sanitizers})
	target_link_options(${name} PUBLIC ${sanitizers})
	target_link_libraries(${name} PUBLIC ${ARG_USES})
endfunction()

lcdmux_target(common FOLDER common USES PkgConfig::UTF8PROC PkgConfig::INIH PkgConfig::EVENT
	${CMAKE_DL_LIBS})
lcdmux_target(protocol FOLDER protocol USES common)
lcdmux_target(layout FOLDER layout USES protocol m)
add_subdirectory(backends)
lcdmux_target(daemon FOLDER daemon USES backends)
lcdmux_target(lcdmuxd PROGRAM SOURCES daemon/main.c USES daemon)
add_subdirectory(clients)
if(NOT LCDMUX_FUZZ)
	include(cmake/install.cmake)
endif()

if(LCDMUX_TESTS)
	enable_testing()
	add_subdirectory(tests)
endif()
if(LCDMUX_TESTS OR LCDMUX_FUZZ)
	add_subdirectory(tests/fuzz)
endif()
