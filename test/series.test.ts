import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { analyseTide, compare, readSeries } from "../dist/src/index.js";
import { readTimes } from "../dist/src/input/cf.js";
import { parseSeries } from "../dist/src/input/series.js";
import { decodeText } from "../dist/src/input/text.js";
import { lacks, SHARED } from "./needs.js";
import { folderWith, halocline, python, simulate } from "./support.js";

const seconds = (text) => Date.parse(text) / 1000;
const pairsOf = (text, rules = {}) => parseSeries(text, "gauge", rules).samples.map(({ time, value }) => [time, value]);
const MOMENTS = ["2020-03-14T00:00Z", "2020-03-14T18:30Z"].map(seconds);

test.each([
  ["Date Time, Water Level, Sigma\n2020-03-14 00:00,1.5,0\n2020-03-14 06:00,,0\n2020-03-14 18:30,-2,0"],
  ["Date,Time (GMT),Predicted (m),Verified (m)\n2020/03/14,00:00,9,1.5\n2020/03/14,06:00,9,-\n2020/03/14,18:30,9,-2"],
  ["Pegel Cuxhaven\n\nDatum;Wert\n14.03.2020 00:00;1,5\n14.03.2020 06:00;-999\n14.03.2020 18:30;-2,0"],
  ["TIME\tVALUE\n3/14/20 12:00 AM\t15D-1\n\n3/14/20 6:30 PM\t\u22122"],
  ["time value\n14-Mar-2020 1.5\n2020-03-14 19:30+01:00 -2"],
  ["time,level\nUTC,m\n2020-03-13T24:00Z,1.5\n2020-03-14T12:00Z,NaN\n2020-03-14T18:30:00.000Z,-2"],
  ["202003140000 1.5\n202003141830 -2"],
  ["year month day hour minute level\n2020 3 14 0 0 1.5\n2020 3 14 18 30 -2"],
  ['"date","h"\n"March 14, 2020",1.5\n"Sat, 14 Mar 2020 18:30",-2'],
])("%j is the same series", (text) => {
  expect(pairsOf(text)).toEqual([
    [MOMENTS[0], 1.5],
    [MOMENTS[1], -2],
  ]);
});

test("what is ambiguous says how to settle it", () => {
  const text = "date,value\n03/04/2020,1\n04/04/2020,2";
  expect(() => pairsOf(text)).toThrow(/gauge:2: "03\/04\/2020" may have the day or the month first.*dates: dmy/);
  expect(["dmy", "mdy"].map((dates) => pairsOf(text, { dates })[0][0])).toEqual(
    ["2020-04-03", "2020-03-04"].map(seconds),
  );
  const local = "Date,Time (LST),h\n2020-03-13,19:00,1";
  expect(() => pairsOf(local)).toThrow(/times are local.*zone/);
  expect(pairsOf(local, { zone: "-05:00" })[0][0]).toBe(MOMENTS[0]);
  expect(() => pairsOf("time,a,b\n0,1,2")).toThrow(/Set `column` to one of "a", "b"/);
});

test("EFDC's series and units in headings are applied", async () => {
  expect(pairsOf("C pser.inp\n2 3600 1 2 0.5 ' tide\n0 1\n2 3")).toEqual([
    [3600, 3],
    [10_800, 7],
  ]);
  const [series] = await readSeries(`${folderWith({ gauge: "time (h)     water surface (cm)\n0\t50\n1\t150" })}/gauge`);
  expect(series).toMatchObject({ times: [0, 3600], values: [0.5, 1.5] });
});

test("a series is the same however it is saved", () => {
  const style = fc.record({
    encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "windows-1252"),
    addBOM: fc.boolean(),
    end: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    separator: fc.constantFrom(",", ";", "\t", " ", " | "),
    hasComma: fc.boolean(),
    title: fc.constantFrom("", "Pegel T\u00f6nning, 2020\n", "# notes\n\n"),
    heading: fc.constantFrom("time", "TIME", "Date"),
    date: fc.constantFrom("$1-$2-$3T$4", "$1/$2/$3 $4", "$3.$2.$1 $4", "$2/$3/$1 $4"),
  });
  fc.assert(
    fc.property(
      style,
      fc.array(fc.integer({ min: -9000, max: 9000 }), { minLength: 1, maxLength: 9 }),
      ({ encoding, addBOM, end, separator, hasComma, title, heading, date }, numbers) => {
        const pairs = numbers.map((number, row) => [MOMENTS[0] + 5400 * row, number / 100]);
        const lines = pairs.map(([time, value]) => [
          new Date(1000 * time).toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, date),
          String(value).replace(".", hasComma && separator !== "," ? "," : "."),
        ]);
        const text = title + [[heading, "value"], ...lines].map((cells) => cells.join(separator)).join("\n");
        expect(pairsOf(decodeText(iconv.encode(text.replaceAll("\n", end), encoding, { addBOM }), "gauge"))).toEqual(
          pairs,
        );
      },
    ),
    { seed: 5, numRuns: 400 },
  );
});

test.skipIf(lacks("xarray"))("calendars give the dates that cftime does", () => {
  const axes = [
    ["hours since 1-1-1 00:00:0.0", "standard", 17_700_000],
    ["days since 1950-01-01", "noleap", 25_700.25],
    ["days since 2000-01-01", "360_day", 7334.5],
    ["days since 1999-12-30 6:00", "all_leap", 800],
    ["seconds since 2020-03-14T02:00:00+02:00", "gregorian", 90],
  ];
  const expected = python(
    `import cftime, json, sys; print(json.dumps([cftime.num2date(value, units, calendar).isoformat() for units, calendar, value in json.loads(sys.argv[1])]))`,
    JSON.stringify(axes),
  );
  const ours = axes.map(
    ([units, calendar, value]) =>
      readTimes({ attributes: { units, calendar }, read: () => Float64Array.of(value) }, "file")[0],
  );
  expect(ours).toEqual(expected.map((text) => Date.parse(`${text}Z`)));
});

describe("harmonic analysis", () => {
  test("returns the constituents of a series with gaps, and refuses those that it cannot tell apart", () => {
    const waves = { M2: [28.9841042, 0.342, 87], S2: [30, 0.063, 243], K1: [15.0410686, 0.044, 90] };
    const times = Array.from({ length: 500 }, (_, hour) => 3600 * hour).filter((_, hour) => hour % 100 > 20);
    const values = times.map((time) =>
      Object.values(waves).reduce(
        (sum, [speed, amplitude, lag]) => sum + amplitude * Math.cos((((speed * time) / 3600 - lag) * Math.PI) / 180),
        0.2,
      ),
    );
    const { mean, constituents } = analyseTide({ name: "gauge", times, values });
    expect(mean).toBeCloseTo(0.2, 5);
    for (const [name, [, amplitude, phase]] of Object.entries(waves))
      expect(constituents[name]).toEqual({ amplitude: expect.closeTo(amplitude, 5), phase: expect.closeTo(phase, 2) });
    expect(() => analyseTide({ name: "gauge", times, values }, { constituents: ["S2", "K2"] })).toThrow(
      /cannot give K2: that takes 16\d\.\d days/,
    );
  });

  test.skipIf(lacks("shared"))("finds the published M2 of Dover in a month of its NetCDF record", () => {
    const [{ constituents }] = JSON.parse(
      halocline(SHARED, "harmonics", "data/north-sea/observations/IR_TS_TG_Dover_202201.nc", "--json").stdout,
    );
    // TICON-4, from the long record: 2.25 m and 332 degrees.
    expect(Math.abs(constituents.M2.amplitude - 2.25)).toBeLessThan(0.06);
    expect(Math.abs(constituents.M2.phase - 332)).toBeLessThan(2);
  });
});

test("compare gives bias, RMSE, skill and the errors of constituents", async () => {
  const wave = (time) => Math.sin((2 * Math.PI * time) / 43_200);
  const { folder } = await simulate({
    mesh: { rectangle: { size: [100, 100], cells: [1, 1], open: ["west"] } },
    time: { start: "2024-03-01", duration: "2d", step: 600 },
    boundaries: [{ at: "west", level: "sin(2 * pi * t / 43200)" }],
    output: { stations: { every: 600, at: { pier: [0, 50], other: [50, 50] } }, fields: "none" },
  });
  const rows = Array.from(
    { length: 58 },
    (_, hour) => `${new Date(Date.UTC(2024, 2, 1, hour - 10)).toISOString()},${0.5 + 0.8 * wave(3600 * (hour - 10))}`,
  );
  const gauges = folderWith({
    "pier_2024.csv": `time,value\n${rows.join("\n")}`,
    "table.csv": "name,S2_amp_m,S2_phase_deg\nPier,1,150",
  });
  const [series, table] = await compare(folder, [`${gauges}/pier_2024.csv`, `${gauges}/table.csv`], {
    constituents: ["S2"],
  });
  expect(series).toMatchObject({
    station: "pier",
    skill: {
      count: 48,
      bias: expect.closeTo(-0.5, 9),
      rmse: expect.closeTo(Math.sqrt(0.25 + 0.02), 9),
      correlation: expect.closeTo(1, 9),
    },
  });
  // S2's Greenwich argument is 0 at midnight, so a sine lags by 90 degrees.
  expect([series, table].map(({ constituents }) => constituents.S2.error)).toEqual([
    expect.closeTo(0.2, 2),
    expect.closeTo(1, 2),
  ]);
  const { stdout } = halocline(gauges, "compare", folder, "pier=pier_2024.csv", "--remove-mean");
  // Willmott's index is 1 - 0.2^2 / 1.8^2.
  expect(stdout).toMatch(/pier +48 +-0.5 +0.141 +1 +0.988/);
});
