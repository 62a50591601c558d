# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json
out: build

displays:
  # The subset adds to ASCII and the fields' characters. With none, lcd_print knows all the code tables.
  lcd: { module: sdec-sgs19232, subset: € }

assets:
  texts: { type: strings, module: lcd, file: assets/*.json, languages: [en, de, ru, he] }

  # The SDEC shows only text, so `at` and `size` count its 24x2 cells.
  welcome:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { string: shop, at: [0, 0], align: center, invert: true }
      - { string: welcome, at: [0, 1], align: center }

  sale:
    type: screen
    module: lcd
    strings: texts
    layers:
      - { choice: article, items: [bread, croissant, coffee], at: [0, 0], size: 14x1 }
      - { field: price, at: [14, 0], size: 10x1, align: right, samples: ["2.80 €", "99.99 €"], chars: 0-9 }
      - { choice: stage, items: [subtotal, total], at: [0, 1], size: 14x1, invert: true }
      - { field: sum, at: [14, 1], size: 10x1, align: right, invert: true, samples: ["9.40 €", "9999.99 €"], chars: 0-9 }
