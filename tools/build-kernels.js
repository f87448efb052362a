// Compiles src/kernels to WebAssembly and writes their bindings.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { CommonFlags, DecoratorKind, Node, NodeKind } from "assemblyscript";
import * as compiler from "assemblyscript/asc";
import { writeBindings } from "./kernel-bindings.js";
import { enableVectorArithmetic } from "./vector-arithmetic.js";

const SOURCE = "src/kernels";
const OUTPUT = "dist/kernels.wasm";

/** Node 20 never inlines WebAssembly calls, so every helper is inlined here. Kernels are what index.ts exports. */
function inlineHelpers(kernelNames) {
  const inline = (declaration) => {
    const decorator = Node.createDecorator(
      Node.createIdentifierExpression("inline", declaration.range),
      null,
      declaration.range,
    );
    decorator.decoratorKind = DecoratorKind.Inline;
    declaration.decorators = [...(declaration.decorators ?? []), decorator];
  };
  return {
    afterParse({ sources }) {
      for (const statement of sources.filter((source) => !source.isLibrary).flatMap((source) => source.statements)) {
        if (statement.kind === NodeKind.FunctionDeclaration && !kernelNames.has(statement.name.text)) inline(statement);
        if (statement.kind !== NodeKind.ClassDeclaration) continue;
        for (const member of statement.members) {
          if (member.kind === NodeKind.MethodDeclaration && !member.is(CommonFlags.Constructor)) inline(member);
        }
      }
    },
  };
}

export async function buildKernels() {
  const index = readFileSync(`${SOURCE}/index.ts`, "utf8");
  const kernelNames = new Set([...index.matchAll(/\{([^}]*)\}/g)].flatMap((list) => list[1].match(/\w+/g)));
  mkdirSync("dist", { recursive: true });
  enableVectorArithmetic();
  const { error, stderr } = await compiler.main(
    [
      ...[`${SOURCE}/index.ts`, "--outFile", OUTPUT, "-O3", "--noAssert", "--runtime", "stub", "--use", "abort="],
      ...["--enable", "simd,threads", "--importMemory", "--sharedMemory", "--initialMemory", "1"],
      ...["--maximumMemory", "65536", "--debug"],
    ],
    { transforms: [inlineHelpers(kernelNames)] },
  );
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}${error.message}`);

  const files = readdirSync(SOURCE, { recursive: true }).filter(
    (file) => file.endsWith(".ts") && !file.endsWith(".d.ts"),
  );
  const texts = files.map((file) => readFileSync(`${SOURCE}/${file}`, "utf8"));
  writeFileSync("src/model/kernel-bindings.generated.ts", writeBindings(texts, kernelNames));
}
