// A field on square cells, on which the mesher finds the shore and keeps its sizes.
import type { Point } from "../mesh/polylines.js";

export type Box = [west: number, south: number, east: number, north: number];

export function boxAround(points: Iterable<Point>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y));
  return box;
}

export function cornersOf([west, south, east, north]: Box): Point[] {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

/** The box has a margin of so many cells. */
const MARGIN = 2;

export class Lattice {
  readonly columns: number;
  readonly rows: number;
  readonly cell: number;
  /** The centre of the first cell. */
  readonly west: number;
  readonly south: number;

  constructor([west, south, east, north]: Box, cell: number) {
    this.cell = cell;
    [this.west, this.south] = [west - (MARGIN - 0.5) * cell, south - (MARGIN - 0.5) * cell];
    [this.columns, this.rows] = [east - west, north - south].map((span) => Math.ceil(span / cell) + 2 * MARGIN);
  }

  filled(value: number): Float32Array {
    return new Float32Array(this.columns * this.rows).fill(value);
  }

  /** Of the nearest cell. */
  indexAt(x: number, y: number): number {
    const column = Math.max(0, Math.min(this.columns - 1, Math.round((x - this.west) / this.cell)));
    return column + this.columns * Math.max(0, Math.min(this.rows - 1, Math.round((y - this.south) / this.cell)));
  }

  /** Visits the cells within `reach` of a segment, some more than once, with their distance from it. */
  near(
    [fromX, fromY]: Point,
    [toX, toY]: Point,
    reach: number,
    visit: (index: number, distance: number) => void,
  ): void {
    const { columns, cell, west, south } = this;
    const [spanX, spanY] = [toX - fromX, toY - fromY];
    const pieces = Math.max(1, Math.ceil(Math.hypot(spanX, spanY) / (2 * reach)));
    for (let piece = 0; piece < pieces; piece++) {
      const [x, y] = [fromX + ((piece + 0.5) / pieces) * spanX, fromY + ((piece + 0.5) / pieces) * spanY];
      const [first, last] = [this.indexAt(x - 2 * reach, y - 2 * reach), this.indexAt(x + 2 * reach, y + 2 * reach)];
      for (let row = Math.floor(first / columns); row <= last / columns; row++) {
        for (let column = first % columns; column <= last % columns; column++) {
          const [offX, offY] = [west + column * cell - fromX, south + row * cell - fromY];
          const share = Math.max(0, Math.min(1, (offX * spanX + offY * spanY) / (spanX ** 2 + spanY ** 2) || 0));
          const distance = Math.sqrt((offX - share * spanX) ** 2 + (offY - share * spanY) ** 2);
          if (distance <= reach) visit(row * columns + column, distance);
        }
      }
    }
  }

  /** Visits the cells inside an odd number of the rings. */
  inside(rings: Point[][], visit: (index: number) => void): void {
    const { columns, rows, cell, west, south } = this;
    const crossings = Array.from({ length: rows }, (): number[] => []);
    for (const ring of rings)
      ring.forEach(([fromX, fromY], index) => {
        const [toX, toY] = ring[(index + 1) % ring.length];
        const end = Math.min(rows, Math.ceil((Math.max(fromY, toY) - south) / cell));
        for (let row = Math.max(0, Math.ceil((Math.min(fromY, toY) - south) / cell)); row < end; row++)
          crossings[row].push(
            Math.ceil((fromX + ((south + row * cell - fromY) * (toX - fromX)) / (toY - fromY) - west) / cell),
          );
      });
    crossings.forEach((found, row) => {
      found.sort((left, right) => left - right);
      for (let pair = 0; pair < found.length; pair += 2)
        for (let column = Math.max(0, found[pair]); column < Math.min(columns, found[pair + 1]); column++)
          visit(row * columns + column);
    });
  }

  /** Lowers values until none exceeds another by more than `slope` times their distance. */
  grade(values: Float32Array, slope: number): void {
    const { columns } = this;
    const [straight, slanted] = [slope * this.cell, slope * this.cell * Math.SQRT2];
    for (const way of [1, -1]) {
      for (let left = values.length - columns - 1, at = way > 0 ? columns + 1 : left - 1; left > 0; left--, at += way) {
        if ((at + 1) % columns < 2) continue;
        const behind = at - way * columns;
        values[at] = Math.min(
          values[at],
          straight + Math.min(values[at - way], values[behind]),
          slanted + Math.min(values[behind - 1], values[behind + 1]),
        );
      }
    }
  }

  /** By a Gaussian of so many cells. */
  blurred(values: Float32Array, width: number): Float32Array {
    const reach = Math.ceil(2.5 * width);
    const weights = Float64Array.from({ length: 2 * reach + 1 }, (_, tap) =>
      Math.exp(-0.5 * ((tap - reach) / (width || 1)) ** 2),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    const along = (from: Float32Array, stride: number, count: number): Float32Array => {
      const result = new Float32Array(from.length);
      for (let at = 0; at < from.length; at++) {
        const place = Math.floor(at / stride) % count;
        let sum = 0;
        for (let tap = -reach; tap <= reach; tap++)
          sum += weights[tap + reach] * from[at + stride * Math.max(-place, Math.min(count - 1 - place, tap))];
        result[at] = sum / total;
      }
      return result;
    };
    return along(along(values, 1, this.columns), this.columns, this.rows);
  }
}
