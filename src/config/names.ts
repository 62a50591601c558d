// Names become file names and C symbols, on any file system and with any compiler.
import { error, note, type KeyPath, type Problem } from "../core/diagnostics.js";

/** Windows devices, our own header, the headers that it needs itself, and prefixes of limits.h's `_WIDTH` macros. */
const RESERVED =
  /^(con|prn|aux|nul|com\d|lpt\d|glyphrom(_.*)?|stdint|stddef|inttypes|features|[su]?char|u?shrt|u?int(\d+|max|ptr|_(least|fast)\d+)?|u?ll?ong|size|ptrdiff|wchar|wint|bool)$/;

/** Headers that are included with no folder in their name. One that several have is listed under the first. */
const SYSTEM_HEADERS = {
  C: `assert complex ctype errno fenv float iso646 limits locale math setjmp signal stdalign stdarg stdatomic stdbit
    stdbool stdckdint stdio stdlib stdnoreturn string tgmath threads time uchar wctype`,
  POSIX: `aio cpio devctl dirent dlfcn endian fcntl fmtmsg fnmatch ftw glob grp iconv langinfo libgen libintl monetary
    mqueue ndbm netdb nl_types poll pthread pwd regex sched search semaphore spawn strings stropts syslog tar termios
    trace ulimit unistd utime utmpx wordexp`,
  "avr-libc": "alloca stdfix stdfix-avrlibc",
  "newlib and glibc": "getopt malloc memory newlib reent stdc-predef",
  Arduino: `Arduino binary Client EEPROM HardwareSerial HID IPAddress new pgmspace pins_arduino PluggableUSB Print
    Printable Server SoftwareSerial SPI Stream Udp USBAPI USBCore USBDesc variant WCharacter Wire wiring_private WProgram
    WString`,
};

/** A note if the header of this asset or ROM would be found in place of a system's. */
export function hiddenHeader(name: string, path: KeyPath): Problem[] {
  return Object.entries(SYSTEM_HEADERS).flatMap(([system, headers]) => {
    const header = headers.split(/\s+/).find((each) => each.toLowerCase() === name.toLowerCase());
    if (header === undefined) return [];
    const where = header === name ? "" : " on Windows and macOS";
    return note(
      `${name}.h hides <${header}.h> of ${system}${where} when the output folder is on the include path`,
      `Choose another name, such as "my_${name}"; or leave that folder out of -I, and include the header by its path.`,
      { path, onKey: true },
    );
  });
}

export function checkNames(entries: readonly (readonly [name: string, path: KeyPath])[]): Problem[] {
  const taken = new Map<string, string>();
  return entries.flatMap(([name, path]) => {
    const refuse = (message: string, cure: string): Problem[] => [error(message, cure, { path, onKey: true })];
    const symbol = name.toLowerCase().replaceAll("-", "_");
    if (!/^[a-z][a-z0-9_-]{0,63}$/i.test(name)) {
      return refuse(
        `"${name}" cannot name files and C symbols`,
        "Start with a letter, and go on with up to 63 ASCII letters, digits, - or _.",
      );
    }
    if (RESERVED.test(symbol))
      return refuse(`"${name}" is a name that C, Windows or glyphrom uses`, `Choose another, such as "my_${name}".`);
    const other = taken.get(symbol);
    taken.set(symbol, name);
    return other === undefined
      ? []
      : refuse(`"${name}" and "${other}" would give the same files or C symbols`, "Rename one of them.");
  });
}
