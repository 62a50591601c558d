// A value's name is a member of a struct, which must compile as C and as C++.
import { fail, type Place } from "../../core/diagnostics.js";
import { entrySymbol } from "../../core/names.js";
import type { Context } from "../context.js";

const KEYWORDS = `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const
  consteval constexpr constinit const_cast continue decltype default delete do double dynamic_cast else enum explicit
  export extern false float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator
  or or_eq private protected public register reinterpret_cast requires restrict return short signed sizeof static
  static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename typeof union
  unsigned using virtual void volatile while xor xor_eq`.split(/\s+/);

/** Types, and macros of the standard headers or of gcc itself. */
const DEFINED = /^(\w+_t|NULL|EOF|errno|stdin|stdout|stderr|linux|unix|glyphrom_\w+|GLYPHROM_\w+)$/;

export function checkMember(name: string, { name: screen, assets }: Context, place: Place): void {
  const refuse = (cure: string): never => fail(`"${name}" cannot name a member of the C struct`, cure, place);
  if (!/^[a-z][a-z0-9_]*$/i.test(name)) refuse("Start with an ASCII letter, and go on with letters, digits and _.");
  if (KEYWORDS.includes(name) || DEFINED.test(name)) refuse(`C or C++ has that word. Try ${name}_value.`);
  // Its bit for `update` is a macro beside the header's own.
  if (/^(size|checksum|width|height|no_data)$/i.test(name))
    fail(
      `"${name}" would give ${entrySymbol(`${screen}_${name}`)}, which the header has already`,
      `Try ${name}_value.`,
      place,
    );
  const isAddress = [...assets].some(
    ([font, each]) =>
      (each?.type === "font" || each?.type === "typeface") && entrySymbol(`${font}_address`) === entrySymbol(name),
  );
  if (name === "language" || name === "read" || isAddress) refuse(`The struct has one already. Try ${name}_value.`);
}
