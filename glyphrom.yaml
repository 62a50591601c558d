# yaml-language-server: $schema=dist/schema.json
# The example that `npm run build` compiles into out/.

fonts:
  ui: [fonts/fixes.glyphs, builtin]
  mono: [node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf, builtin]

assets:
  # Glyph ROMs
  big5:   { type: font, charset: big5, font: ui }
  pos:    { type: font, charset: sdec }
  cp437:  { type: font, charset: cp437, font: mono, twins: ignore }

  # One picture for each graphic module
  splash:
    type: image
    module: st7920-128x64
    font: ui
    layers:
      - { file: assets/logo.svg, at: [1, 4] }
      - { text: glyphrom, at: [62, 4] }
      - { text: 點陣字庫, at: [62, 24] }
      - { text: Big5 16x16, textSize: 8, at: [61, 46], size: 66x13, invert: true }
  scope:  { type: image, module: st7920-144x32, file: assets/wave.png }
  planet: { type: image, module: t6963c-240x128, file: assets/planet.png, dither: atkinson }
  levels: { type: image, module: sed1520-122x32, file: assets/levels.png }

  # User glyphs and text
  symbols:
    type: cgram
    module: st7920-128x64
    glyphs:
      north: { char: 北 }
      bell:
        art: |
          ......##......
          ....######....
          ...#......#...
          ..#........#..
          ..#........#..
          ..#........#..
          ..#........#..
          ..#........#..
          .#..........#.
          #............#
          ##############
          .....#..#.....
          ......##......
  menu: { type: strings, module: st7920-128x64, file: assets/menu.csv }
  panel:
    type: strings
    module: t6963c-240x128
    strings:
      welcome: WELCOME!
      station: 台北 Taipei 12°C
      alarm: { text: " OVERHEATED ", reverse: true, blink: true }
  till:
    type: strings
    module: sdec-sgs19232
    strings:
      total: Итого 5 €
      thanks: Ευχαριστούμε! Děkujeme!
      change: עודף 12.50 ₪
      offer: { text: "Heute: frische Brötchen für 0,40 €", command: marquee-lower }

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
