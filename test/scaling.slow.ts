import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Balancer } from "../dist/cluster/load-balance.js";
import { scale } from "../dist/src/index.js";
import { caseFolder, expectedOf, LAGOON, outcomeIn } from "./cluster-support.js";
import { BOX, halocline, simulate, sum } from "./support.js";

const FLOOD = {
  mesh: { rectangle: { size: [4000, 200], cells: [120, 6] }, bed: 0 },
  time: { duration: 400, step: 2 },
  layers: { sigma: 3 },
  physics: { friction: { drag: 0.001 } },
  initial: { level: "x < 600 ? 8 : 0" },
  tracers: { dye: { initial: "x < 300" } },
  output: { stations: { at: { dam: [600, 100], plain: [2500, 100] } }, profiles: {}, fields: { every: 50 } },
};

test("the partition follows a flood, and keeps every bit", async () => {
  const nodesOf = ({ summary }) => summary.parts.map(({ nodes }) => nodes).sort((left, right) => left - right);
  const [fewest, , most] = nodesOf(await simulate({ ...FLOOD, time: { duration: 2, step: 2 } }, { workers: 3 }));
  expect(most / fewest).toBeGreaterThan(1.5);
  const moving = await simulate({ ...FLOOD, solver: { rebalance: "always" } }, { workers: 3 });
  expect(moving.summary.rebalances).toBeGreaterThan(1);
  expect(nodesOf(moving)[0]).toBeGreaterThan(1.3 * fewest);
  expect(await outcomeIn(moving.folder)).toEqual(await expectedOf(FLOOD));
});

test("rebalancing waits until the loss has reached its cost, and spares a run that is nearly over", () => {
  const [long, ending] = [1000, 10].map((secondsLeft) => {
    const balancer = new Balancer("auto", 10);
    // Half of each stretch is lost.
    return [1, 2, 3].map(() => balancer.isWorthwhile(2.1, 8, secondsLeft));
  });
  expect([long, ending]).toEqual([
    [false, false, true],
    [false, false, false],
  ]);
});

test("a refined mesh keeps its nodes, area, bed and boundary", async () => {
  const { summary, fields } = await simulate(
    {
      mesh: { file: "box.14", crs: "local", refine: 50 },
      time: { duration: 1 },
      initial: { level: { file: "level.csv" } },
      boundaries: [{ at: 1, level: 0 }],
    },
    { files: { "box.14": BOX, "level.csv": "node,value\n1,0\n2,0.1\n3,0.2\n4,0\n5,0.1\n6,0.2\n" } },
  );
  const { x, first } = await fields();
  expect(Math.abs(summary.triangles - 200)).toBeLessThan(2);
  expect([...x.subarray(0, 6)]).toEqual([1000, 1100, 1200, 1000, 1100, 1200]);
  expect(x.filter((east) => east === 1000)).toHaveLength(2);
  expect(summary.budgets.volume.initial).toBeCloseTo(200 * 100 * 5.1, 6);
  x.forEach((east, node) => expect(first.level[node]).toBeCloseTo((east - 1000) / 1000, 12));
});

test("a strong study measures, and labels what it predicts for the stated network", () => {
  const folder = caseFolder(LAGOON);
  const { status, stdout, stderr } = halocline(
    folder,
    "scale",
    "case.yaml",
    "--workers",
    "1,2",
    "--duration",
    "20min",
    "--latency",
    "1000",
    "--json",
  );
  expect(status, stderr).toBe(0);
  const { rows } = JSON.parse(stdout);
  expect(rows.map(({ kind, workers }) => `${workers} ${kind}`)).toEqual([
    "1 measured",
    "2 measured",
    "4 predicted",
    "16 predicted",
    "64 predicted",
  ]);
  for (const {
    seconds: { total, ...parts },
  } of rows)
    expect(sum(Object.values(parts)) / total).toBeCloseTo(1, 1);
  // A step has some tens of messages, and each takes a millisecond.
  expect(rows[2].seconds.halo).toSatisfy((seconds) => seconds > 0.03 && seconds < 0.6);
  expect(stderr).toMatch(/Predicted rows are not measurements.*1000 microseconds/);
  expect(readFileSync(join(folder, "case-scaling/scaling.csv"), "utf8")).toMatch(
    /^kind,workers,triangles,step_s,compute_s.*\nmeasured,1,960,/,
  );
  expect(readFileSync(join(folder, "case-scaling/scaling.svg"), "utf8")).toMatch(
    /^<svg.*Strong scaling.*not measurements/s,
  );
});

test("a weak study keeps the triangles of each worker", async () => {
  const { rows } = await scale(join(caseFolder(LAGOON), "case.yaml"), { workers: [1, 3], weak: true, duration: 600 });
  for (const { workers, triangles } of rows.slice(0, 2)) expect(triangles / workers).toBeCloseTo(960, 0);
});
