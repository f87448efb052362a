import { expect, test } from "vitest";
import { describeMesh, readMesh } from "../dist/src/index.js";
import { folderWith, fort14, GRAVITY, simulate } from "./support.js";

const [RADIUS, ROTATION, DEGREE] = [6_371_000, 7.292115e-5, Math.PI / 180];

/** From 20 to 60 degrees north, all the way round and so across the date line, with its inner nodes shaken. */
function band(columns, rows) {
  const number = (column, row) => row * columns + (column % columns) + 1;
  const nodes = [];
  const cells = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column < columns; column++) {
      const shake = row % rows === 0 ? 0 : 0.2 * Math.sin(7 * column * row);
      nodes.push([
        number(column, row),
        -180 + (360 * (column + 0.3 + shake)) / columns,
        20 + (40 * (row - shake)) / rows,
        3000,
      ]);
      if (row < rows)
        cells.push([
          number(column, row),
          number(column + 1, row),
          number(column + 1, row + 1),
          number(column, row + 1),
        ]);
    }
  }
  return fort14(nodes, cells);
}

test("a mesh in degrees has the area of its part of the sphere", async () => {
  const info = describeMesh(await readMesh(`${folderWith({ mesh: band(180, 20) })}/mesh`));
  expect(info.crs).toBe("lonlat");
  expect(
    info.areaSquareMetres / (2 * Math.PI * RADIUS ** 2 * (Math.sin(60 * DEGREE) - Math.sin(20 * DEGREE))),
  ).toBeCloseTo(1, 3);
});

test("a zonal flow in balance with the Earth's rotation and curvature stays as it is", async () => {
  // Williamson and others (1992), case 2. The metric term carries 4% of the slope, or 28 m.
  const speed = 40;
  const drop = (RADIUS * ROTATION * speed + speed ** 2 / 2) / GRAVITY;
  const trial = await simulate(
    {
      mesh: { file: "mesh" },
      time: { duration: "2d", step: 900 },
      physics: { friction: "none" },
      initial: { u: `${speed} * cos(y * pi / 180)`, level: `-${drop} * sin(y * pi / 180)^2` },
      output: { stations: { at: { east: [179.9, 40], turned: [200, 40] } } },
    },
    { files: { mesh: band(180, 20) }, workers: 2 },
  );
  const { first, last } = await trial.fields();
  expect(Math.max(...last.level.map((level, node) => Math.abs(level - first.level[node])))).toBeLessThan(5);
  for (const { u } of trial.stations().values()) expect(u.at(-1)! / (speed * Math.cos(40 * DEGREE))).toBeCloseTo(1, 2);
});

test("a projected mesh takes its Coriolis parameter from its latitude", async () => {
  // On its central meridian, UTM puts 45 degrees north at 4,982,950 m.
  const { stations } = await simulate({
    mesh: {
      rectangle: { size: [2e5, 2e5], origin: [4e5, 4_882_950], depth: 0.02, cells: [20, 20] },
      crs: "EPSG:32631",
    },
    time: { duration: 1000, step: 10, theta: 0.5 },
    physics: { friction: "none" },
    initial: { u: 0.001 },
    output: { stations: { every: 1000, at: { centre: [5e5, 4_982_950] } } },
  });
  const { u, v } = stations().get("centre")!;
  expect(Math.atan2(-v[1], u[1]) / 1000 / (2 * ROTATION * Math.SQRT1_2)).toBeCloseTo(1, 3);
});
