import { CHARSETS, COMMON_PAGES } from "../charsets/catalogue.js";
import { RANGE_NAMES } from "../charsets/named.js";
import { CONTROLLERS, findModule, moduleNames } from "../modules/catalogue.js";
import { formatTable, print } from "./terminal.js";

export function listCommand(): void {
  const modules = CONTROLLERS.flatMap((controller) => {
    const names = moduleNames(controller);
    const { graphics, cgram, icons, text } = findModule(names[0]);
    const types = Object.entries({ image: graphics, screen: true, cgram, icons, strings: text }).flatMap(
      ([type, has]) => (has ? [type] : []),
    );
    return names.map((name, i) => [name, ...(i === 0 ? [types.join(", "), controller.drives] : ["", ""])]);
  });
  print(formatTable([["module", "assets", "the controller drives"], ...modules]));
  print(`\n${formatTable([["charset", ""], ...[...CHARSETS].map(([name, { about }]) => [name, about])])}`);
  print(
    `\nNamed ranges, for subsets:\n  ${RANGE_NAMES.join(" ")
      .replace(/(.{1,96})(?: |$)/g, "$1\n  ")
      .trimEnd()}`,
  );
  print(
    `\nAny single-byte code page is a charset of 8x16 too, such as:\n${COMMON_PAGES.join(" ")
      .replace(/(.{1,96})(?: |$)/g, "  $1\n")
      .trimEnd()}`,
  );
}
