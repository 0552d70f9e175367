pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

set(LCDMUX_LCDPROC_DIR ${PROJECT_SOURCE_DIR}/build/lcdproc CACHE PATH
	"Where Debian's lcdproc and lcdproc-extra-drivers are unpacked")

set(LCDMUX_SERVICES_DIR ${PROJECT_SOURCE_DIR}/build/services CACHE PATH
	"Where Debian's Prometheus, node_exporter and NUT are unpacked")

set(LCDMUX_UNIFONT_DIR ${PROJECT_SOURCE_DIR}/build/unifont CACHE PATH
	"Where Debian's unifont is unpacked")

# Under an emulator the tests start wrappers, and the fake devices are for the guest alone.
set(LCDMUX_TESTED_DIR ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} CACHE PATH "The programs that tests start")
set(preload LD_PRELOAD)
set(timeout 300)
if(CMAKE_CROSSCOMPILING_EMULATOR)
	set(preload QEMU_SET_ENV=LD_PRELOAD)
	set(timeout 1800)
	add_compile_definitions(TEST_EMULATED)
endif()

set(models models/model.c models/rack_bridge.c models/tft.c models/usb_screen.c)

# Never sanitized or fortified: it stands in front of the C library, in LCDd too.
add_library(fake SHARED
	fake/disk.c
	fake/files.c
	fake/framebuffer.c
	fake/gpio.c
	fake/graphic.c
	fake/i2c.c
	fake/lcd2usb.c
	fake/light.c
	fake/expanders.c
	fake/module.c
	fake/spi.c
	fake/time.c
	fake/usb_port.c
	${models}
	${PROJECT_SOURCE_DIR}/backends/controllers/hd44780/model.c
	${PROJECT_SOURCE_DIR}/backends/controllers/paged/model.c
	${PROJECT_SOURCE_DIR}/backends/controllers/st7920/model.c)
set_target_properties(fake PROPERTIES C_VISIBILITY_PRESET hidden)
target_compile_options(fake PRIVATE -U_FORTIFY_SOURCE -U_FILE_OFFSET_BITS)
target_link_libraries(fake PRIVATE ${CMAKE_DL_LIBS})

add_library(support STATIC
	emulator/crystalfontz.c
	emulator/emulator.c
	emulator/ezio.c
	emulator/icp.c
	emulator/matrix_orbital.c
	fake/graphic.c
	fake/expanders.c
	fake/module.c
	${models}
	support/bridge_fixture.c
	support/broker_fixture.c
	support/client.c
	support/daemon_fixture.c
	support/driver.c
	support/fake_devices.c
	support/gallery.c
	support/given_values.c
	support/guarantees.c
	support/lcdproc.c
	support/listed_alerts.c
	support/machines.c
	support/manual.c
	support/markers.c
	support/page_fixture.c
	support/painting.c
	support/process.c
	support/reloading.c
	support/rows.c
	support/saved.c
	support/scratch.c
	support/servers.c
	support/services.c
	support/settings_text.c
	support/hosts_fixture.c
	support/stats_fixture.c
	support/stream.c
	support/usb_fixture.c
	support/web_fixture.c)
target_link_libraries(support PUBLIC daemon ctl stats mqtt PkgConfig::CMOCKA)
target_compile_definitions(support PUBLIC
	TEST_BIN_DIR="${LCDMUX_TESTED_DIR}"
	TEST_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
	TEST_BUILD_DIR="${PROJECT_BINARY_DIR}"
	TEST_CMAKE="${CMAKE_COMMAND}"
	TEST_PRELOAD="${preload}=$<TARGET_FILE:fake>"
	TEST_UNIFONT="${LCDMUX_UNIFONT_DIR}/usr/share/unifont/unifont.hex"
	TEST_TRUETYPE_DIR="${LCDMUX_TRUETYPE_DIR}"
	TEST_SERVICES_DIR="${LCDMUX_SERVICES_DIR}"
	TEST_LCDPROC_DIR="${LCDMUX_LCDPROC_DIR}"
	TEST_LCDPROC_DRIVERS="${LCDMUX_LCDPROC_DIR}/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/lcdproc")

# Each file is one test program, named for its path: scenario/web/writes.c is scenario_web_writes.
# Those in panel/ have the fake devices in their own process.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
	unit/*.c panel/*.c scenario/*.c)
foreach(source ${sources})
	string(REGEX REPLACE "\\.c$" "" name ${source})
	string(REPLACE / _ name ${name})
	add_executable(${name} ${source})
	set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
	target_link_libraries(${name} PRIVATE support)
	if(source MATCHES "^panel/")
		target_link_libraries(${name} PRIVATE fake)
	endif()
	add_dependencies(${name} fake lcdmuxd lcdmuxctl lcdmux-stats lcdmux-mqtt)
	add_test(NAME ${name} COMMAND ${name})
	set_tests_properties(${name} PROPERTIES TIMEOUT ${timeout})
endforeach()

# scripts/test-podman runs this one.
add_executable(podman_crashes podman/crashes.c)
set_target_properties(podman_crashes PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(podman_crashes PRIVATE support)

# Each page of the guide is a test: guide/own-page.md is manual_own-page.
add_library(made_up_machine SHARED manual/made_up_machine.c)
target_compile_options(made_up_machine PRIVATE -U_FORTIFY_SOURCE)
add_custom_target(manual)
add_dependencies(manual made_up_machine lcdmuxd lcdmuxctl lcdmux-stats lcdmux-mqtt)
if(CMAKE_CROSSCOMPILING_EMULATOR)
	set(skip --skip "The manual's pages run only in a native build.")
endif()
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/guide/*.md
	${PROJECT_SOURCE_DIR}/docs/gallery.md)
foreach(page ${pages})
	get_filename_component(name ${page} NAME_WE)
	add_test(NAME manual_${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual/run_page.py
		${PROJECT_BINARY_DIR} ${page} --timeout 60 --services ${LCDMUX_SERVICES_DIR} ${skip})
	set_tests_properties(manual_${name} PROPERTIES TIMEOUT ${timeout})
endforeach()

add_test(NAME manual_links COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual/check_links.py)

add_executable(benchmark bench/alerts.c bench/colour.c bench/graphic.c bench/loads.c bench/main.c bench/measure.c
	bench/peer.c bench/scale.c bench/serial.c bench/shared.c bench/stack.c bench/stats.c bench/tft.c bench/web.c bench/usb.c bench/worst.c)
target_link_libraries(benchmark PRIVATE support)
add_dependencies(benchmark fake lcdmuxd lcdmuxctl lcdmux-mqtt lcdmux-stats)

add_executable(contact_sheet pictures/contact_sheet.c)
target_link_libraries(contact_sheet PRIVATE support)
add_dependencies(contact_sheet fake lcdmuxd)

add_executable(colour_sheet pictures/colour_sheet.c pictures/palette.c)
target_link_libraries(colour_sheet PRIVATE support)
add_dependencies(colour_sheet fake lcdmuxd)

add_executable(read_trace system/read_trace.c fake/graphic.c fake/expanders.c fake/module.c)
target_link_libraries(read_trace PRIVATE daemon)
