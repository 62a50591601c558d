# Stored with release 0.1.0, like fixes.glyphs and what that release built from them in out/. None of them may change.
formats: [bin]
fonts:
  ui: [fixes.glyphs, builtin]
assets:
  few: { type: font, charset: big5, font: ui, layout: pages, subset: 溫度北 }
  label: { type: image, module: sed1520-122x32, text: Hi, at: [56, 8] }
  marks: { type: cgram, module: hd44780-16x2, font: ui, glyphs: { degree: ° } }
  status: { type: icons, module: st7920-144x32, segments: { bell: 17 }, lit: [bell], iconRam: 240 }
  menu: { type: strings, module: st7920-128x64, strings: { title: { en: Gear ⚙, zh: 設定 } } }
roms:
  flash: { size: 256, place: [few, marks], checksum: { store: 0xFD } }
