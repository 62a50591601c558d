# yaml-language-server: $schema=dist/schema.json
# The example that `npm run build` compiles into out/.

fonts:
  ui: [fonts/fixes.glyphs, builtin]
  mono: [node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf, builtin]

assets:
  # Glyph ROMs
  big5:   { type: font, charset: big5, font: ui }
  pos:    { type: font, charset: sdec }
  cp437:  { type: font, charset: cp437, font: mono }

  # One picture for each graphic module
  splash: { type: image, module: st7920-128x64, file: assets/logo.svg }
  scope:  { type: image, module: st7920-144x32, file: assets/wave.png }
  planet: { type: image, module: t6963c-240x128, file: assets/planet.png, dither: atkinson }
  levels: { type: image, module: sed1520-122x32, file: assets/levels.png }

roms:
  flash:
    size: 512K
    base: assets/firmware.hex # an 8051 program that only waits
    place:
      - { asset: big5, at: 0x1000 }
      - { asset: pos, at: 0x70000 }
      - cp437
      - splash
    checksum: { store: 0x7FFFD }
