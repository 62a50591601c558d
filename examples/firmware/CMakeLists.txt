cmake_minimum_required(VERSION 3.20)
project(firmware C)

find_program(GLYPHROM NAMES glyphrom.cmd glyphrom HINTS ${CMAKE_CURRENT_SOURCE_DIR}/node_modules/.bin REQUIRED)
set(LCD ${CMAKE_CURRENT_BINARY_DIR}/lcd)

# The manifest stands for the whole run, and the depfile lists its inputs. glyphrom leaves an unchanged header
# alone, so only the objects whose header changed are compiled again.
add_custom_command(
  OUTPUT ${LCD}/manifest.json
  BYPRODUCTS ${LCD}/hanzi.h ${LCD}/logo.h ${LCD}/glyphrom.h
  COMMAND ${GLYPHROM} build ${CMAKE_CURRENT_SOURCE_DIR}/glyphrom.yaml --out ${LCD} --depfile lcd.d
  COMMAND ${CMAKE_COMMAND} -E touch ${LCD}/manifest.json
  DEPFILE lcd.d
  VERBATIM)
add_custom_target(lcd_assets DEPENDS ${LCD}/manifest.json)

add_executable(firmware src/main.c src/board.c src/menu.c src/splash.c)
target_include_directories(firmware PRIVATE ${LCD})
add_dependencies(firmware lcd_assets)
