// A subdomain has one record of each @resident class, so its arrays can stand in the code as constant addresses, which
// saves two of the three instructions of an access. The code gets a mark for each member, and the host fills them in.

/** A mark is one of these bases, plus the member's number times the spacing, plus a few bytes that the code adds. */
const BASES = { constant: 0x5a380000, offset: 0x5a400000 };
const SPACING = 512;
const SPAN = BASES.offset - BASES.constant;
const MIDDLE = SPACING / 2;

export const isMark = (value) => value >= BASES.constant && value < BASES.offset;
export const asOffset = (mark) => mark + SPAN;

/** Turns the members of the resident classes in a source text into marks, and adds them to `members`. */
export function markMembers(text, members) {
  return text.replace(/@resident\s+(export class (\w+) \{.*?\n\})/gs, (_, whole, record) =>
    whole.replace(/^ *(\w+): (\w+);$/gm, (_, member, type) => {
      const mark = BASES.constant + MIDDLE + SPACING * (members.push({ record, member }) - 1);
      if (!isMark(mark)) throw new Error("the resident records have too many members: move the BASES apart");
      return /^[fi]\d+$/.test(type)
        ? `get ${member}(): ${type} { return load<${type}>(${mark}); } set ${member}(value: ${type}) { store<${type}>(${mark}, value); }`
        : `get ${member}(): ${type} { return changetype<${type}>(${mark}); }`;
    }),
  );
}

/** Where the marks stand in a binary. Each is a LEB128 number of five bytes. */
export function findMarks(bytes, text) {
  const sites = [];
  for (let at = 0; at + 5 <= bytes.length; at++) {
    const digits = [...bytes.subarray(at, at + 5)];
    if (!digits.every((digit, place) => digit >= 0x80 === place < 4)) continue;
    const value = digits.reduceRight((sum, digit) => sum * 0x80 + (digit & 0x7f), 0) - BASES.constant;
    if (value < 0 || value >= 2 * SPAN) continue;
    sites.push([at, Math.floor((value % SPAN) / SPACING), (value % SPACING) - MIDDLE, value < SPAN]);
  }
  const written = [...text.matchAll(/(?:i32\.const |offset=)(\d{10})\b/g)].filter(
    ([, value]) => value >= BASES.constant && value < BASES.offset + SPAN,
  );
  if (written.length !== sites.length) throw new Error("some bytes of the kernels look like a mark: move the BASES");
  return sites;
}
