# yaml-language-server: $schema=node_modules/glyphrom/dist/schema.json
out: build/lcd

assets:
  # Only the hanzi that the sources' string literals use.
  hanzi:
    type: font
    charset: big5
    layout: pages
    font: [fonts/fixes.glyphs, builtin]
    subset: { files: ["src/**/*.c"] }
  logo: { type: image, module: ssd1306-128x64, file: assets/logo.svg }
