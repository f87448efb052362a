// Writes a case as YAML.
import { Document, isCollection, isScalar, visit } from "yaml";

/** `pathOf` rewrites each path. */
export function caseText(definition: object, comment: string, pathOf: (written: string) => string): string {
  const document = new Document(definition, { aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && key.value === "file" && isScalar(value) && typeof value.value === "string")
        value.value = pathOf(value.value);
    },
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item) || (isCollection(item) && item.items.every(isScalar)));
    },
  });
  document.commentBefore = comment.replace(/^/gm, " ");
  return document.toString({ lineWidth: 0 });
}
