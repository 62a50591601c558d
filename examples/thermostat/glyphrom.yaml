# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json
out: build

displays:
  lcd: { module: st7920-128x64 }

assets:
  # Each typeface holds what the strings and screens use, and no more.
  ui:
    type: typeface
    height: 16
    font: [{ file: node_modules/galmuri/dist/Galmuri11.bdf, encoding: unicode, chars: U+0020-U+017F }, builtin]
  digits:
    type: typeface
    font: { file: node_modules/dseg/fonts/DSEG7-Classic/DSEG7Classic-Bold.ttf, size: 26 }

  texts: { type: strings, typeface: ui, file: assets/texts.csv }

  home:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { choice: mode, items: [heating, cooling, standby], at: [0, 0], size: 128x18, align: center, invert: true }
      - { file: assets/thermometer.svg, at: [3, 21], size: 14x26 }
      - { field: room, typeface: digits, at: [18, 20], size: 70x28, align: right, samples: ["20.5", "-8.8"], chars: 0-9 }
      - { text: °C, at: [91, 19], size: 22x16 }
      - { bar: valve, at: [118, 21], size: 8x41, samples: [159, 255] }
      - { string: target, at: [3, 48], size: 66x16 }
      - { field: target, at: [70, 48], size: 44x16, align: right, samples: ["21.5°", "30.0°"], chars: 0-9 }

  menu:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { string: settings, at: [16, 0], size: 96x16, align: center }
      - { box: fill, at: [0, 7], size: 14x2 }
      - { box: fill, at: [114, 7], size: 14x2 }
      - { list: item, items: [mode, language, back], at: [0, 16], size: 128x48, padding: 4 }
