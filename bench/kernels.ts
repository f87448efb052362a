// The kernels one by one, on the generated inlet at the height of its first flood.
import { Bench } from "tinybench";
import { createProcesses } from "../src/case/processes.js";
import { formatTable } from "../src/cli/format.js";
import { ALONE } from "../src/model/communicator.js";
import type { Kernels } from "../src/model/kernel-bindings.generated.js";
import { Subdomain } from "../src/model/subdomain.js";
import { exampleFile } from "../src/run/examples.js";
import { prepare } from "../src/run/prepare.js";
import { cutIntoSubdomains } from "../src/run/subdomains.js";

const SPIN_UP_STEPS = 300;

type Call = [kernel: (...parameters: number[]) => unknown, parameters: number[]];

/** Notes the calls of one step, by kernel. */
function recordStep(subdomain: Subdomain): Map<string, Call[]> {
  const calls = new Map<string, Call[]>();
  const kernels = subdomain.domain.kernels as unknown as Record<keyof Kernels, Call[0]>;
  const originals = { ...kernels };
  for (const [name, kernel] of Object.entries(originals)) {
    kernels[name as keyof Kernels] = (...parameters): unknown => {
      calls.set(name, [...(calls.get(name) ?? []), [kernel, parameters]]);
      return kernel(...parameters);
    };
  }
  subdomain.advance(1);
  Object.assign(kernels, originals);
  return calls;
}

export async function benchmarkKernels(): Promise<string> {
  const { plan } = await prepare(exampleFile("inlet"), {});
  Object.assign(plan.settings, { step: 120, fieldInterval: Infinity, stationInterval: Infinity });
  const [{ setup }] = cutIntoSubdomains(plan, new Int32Array(plan.triangulation.x.length), 1);
  const subdomain = new Subdomain(setup, ALONE, await createProcesses(setup));
  subdomain.advance(SPIN_UP_STEPS);
  const calls = recordStep(subdomain);

  // Repeating a kernel would drift its results, so each sample starts from the same memory.
  const memory = new Uint8Array(subdomain.domain.memory.doubles(0).buffer);
  const saved = memory.slice();
  const bench = new Bench({ time: 0, iterations: 64, warmupTime: 0, warmupIterations: 8 });
  for (const [name, list] of calls) {
    bench.add(name, () => list.forEach(([kernel, parameters]) => kernel(...parameters)), {
      beforeEach: () => memory.set(saved),
      async: false,
    });
  }
  await bench.run();

  const triangles = setup.grid.triangleCount;
  const rows = bench.tasks.map(({ name, result }) => ({
    name,
    nanoseconds: result.state === "completed" ? (1e6 * result.latency.p50) / triangles : NaN,
  }));
  rows.sort((left, right) => right.nanoseconds - left.nanoseconds);
  return formatTable([
    ["Kernel", `ns per triangle and step (${triangles} triangles)`, "Calls in the step"],
    ...rows.map(({ name, nanoseconds }) => [name, nanoseconds.toFixed(1), String(calls.get(name)?.length)]),
  ]);
}
