// Packs the report's page, with its code and the licences of that code, into dist/page.html.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./bundle.js";

export async function buildPage() {
  const { outputFiles, metafile } = await build({
    entryPoints: ["src/page/main.ts"],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    format: "iife",
    legalComments: "none",
  });
  const licences = licencesOf(Object.keys(metafile.inputs)).replaceAll("<", "(").replaceAll(">", ")");
  const code = `<script>${outputFiles[0].text.replaceAll("<!--", "\\x3c!--")}</script>\n<script type="text/plain">\n${licences}\n</script>`;
  writeFileSync(
    "dist/page.html",
    readFileSync("src/page/page.html", "utf8").replace("<!-- code -->", () => code),
  );
}
