/** A name's part in a C symbol: `menu.title` and `Battery low!` give MENU_TITLE and BATTERY_LOW. */
export function entrySymbol(name: string): string {
  return name
    .replace(/[^A-Za-z0-9]+/g, "_")
    .replace(/^_|_$/g, "")
    .toUpperCase();
}
