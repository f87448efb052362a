/** A copy with values put at keys such as `time.step` or `boundaries[0].level`. Sections on the way are made if need be. */
export function withChanges<Definition extends object>(
  definition: Definition,
  changes: Record<string, unknown>,
): Definition {
  const changed = JSON.parse(JSON.stringify(definition)) as Record<string, unknown>;
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(/[.[\]]+/).filter(Boolean);
    const parent = keys.slice(0, -1).reduce((section, key) => {
      if (!Object.hasOwn(section, key) || typeof section[key] !== "object")
        Object.defineProperty(section, key, { value: {}, enumerable: true, writable: true });
      return section[key] as Record<string, unknown>;
    }, changed);
    parent[keys[keys.length - 1]] = value;
  }
  return changed as Definition;
}
