# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json
out: build

displays:
  lcd: { module: sed1520-122x32 }

assets:
  # A probe's name is typed in the field, so it may have any Big5 character. These two are in the external flash.
  big5: { type: font, charset: big5, layout: pages }
  ascii: { type: font, charset: cp437, layout: pages }

  # These are in the firmware, so they still work if that chip is bad.
  ui: { type: typeface, height: 16 }
  small: { type: typeface, height: 8 }
  texts: { type: strings, typeface: ui, file: assets/*.po, languages: [en, zh_TW, ar], fallback: en }

  meter:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { field: probe, typeface: [big5, ascii], at: [0, 1], size: 72x16, samples: [冷卻水 A2, 鍋爐蒸氣] }
      - { choice: state, items: [normal, high], at: [74, 0], size: 48x18, align: center, invert: true }
      - { bar: level, at: [0, 21], size: 56x10, samples: [149, 255] }
      - { field: pressure, at: [58, 18], size: 42x14, align: right, samples: ["5.88", "10.00"], chars: 0-9 }
      - { text: bar, typeface: small, at: [103, 24] }

  fault:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { string: bad_flash, size: 122x32, align: center, invert: true }

roms:
  flash: { size: 512K, place: [big5, ascii], checksum: { algorithm: crc32 } }
