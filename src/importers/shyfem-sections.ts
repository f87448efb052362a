// SHYFEM's parameter file: sections between $name and $end, which hold `key = values` or a bare list.
import { Lines } from "../input/lines.js";
import { readText } from "../input/text.js";
import type { Draft } from "./project.js";

/** Their keys go by their own names. Those of any other section have its name and a dot in front. */
const PLAIN = ["para", "name"];
const TOKEN = /'[^']*'|"[^"]*"|=|[^\s,='"]+/g;

/** Notes all settings in the draft. Returns the lines of the title, and the names of the boundaries' sections. */
export function readSections(file: string, draft: Draft): { title: string[]; boundaries: string[] } {
  const lines = new Lines(readText(file), file);
  const [title, boundaries]: string[][] = [[], []];
  let section: string | undefined;
  let words: string[] | undefined;
  for (let text = lines.raw(); text !== undefined; text = lines.raw()) {
    const [, name, number = ""] = /^\s*\$([a-z_]+)(?:[ \t]*(\d+))?/i.exec(text) ?? [];
    if (name && section && name.toLowerCase() !== "end")
      lines.fail(`the section $${section} has no $end before this one`);
    if (name)
      [section, words] = [
        name.toLowerCase() === "end" ? undefined : name.toLowerCase() + (/^bound$/i.test(name) ? number : ""),
        undefined,
      ];
    if (name && section?.startsWith("bound")) boundaries.push(section);
    if (name || !section) continue;
    if (section === "title" && text.trim()) title.push(text.trim());
    const tokens = section === "title" ? [] : (text.replace(/^\s*[!#].*|\s![^']*$/, "").match(TOKEN) ?? []);
    tokens.forEach((token, index) => {
      const isKey = tokens[index + 1] === "=";
      if (isKey || !words)
        draft.note(
          !isKey ? `$${section}` : (PLAIN.includes(section as string) ? "" : `${section}.`) + token.toLowerCase(),
          (words = []),
          { file, line: lines.line },
        );
      if (!isKey && token !== "=") words.push(token.replace(/^['"]|['"]$/g, ""));
    });
  }
  if (section) lines.fail(`the section $${section} has no $end`);
  if (title.length < 3) lines.fail("the section $title should have three lines, of which the last names the basin");
  return { title, boundaries };
}
