// Finds the pixels that triangles cover. It needs nothing of Node, as the report's page uses it too.

/** Of a pixel's width. A centre on an edge belongs to both sides. */
const SLACK = 1e-9;

/**
 * `x` and `y` are in pixels, whose centres lie at 0.5, 1.5 and so on. `visit` gets a pixel, its triangle's first position in
 * `corners`, and the weights of the second and the third corner.
 */
export function paint(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  corners: ArrayLike<number>,
  width: number,
  height: number,
  visit: (pixel: number, corner: number, second: number, third: number) => void,
): void {
  for (let corner = 0; corner < corners.length; corner += 3) {
    const originX = x[corners[corner]];
    const originY = y[corners[corner]];
    const aX = x[corners[corner + 1]] - originX;
    const aY = y[corners[corner + 1]] - originY;
    const bX = x[corners[corner + 2]] - originX;
    const bY = y[corners[corner + 2]] - originY;
    const left = Math.max(0, Math.ceil(originX + Math.min(0, aX, bX) - 0.5 - SLACK));
    const right = Math.min(width - 1, originX + Math.max(0, aX, bX) - 0.5 + SLACK);
    const last = Math.min(height - 1, originY + Math.max(0, aY, bY) - 0.5 + SLACK);
    const scale = 1 / (aX * bY - aY * bX);
    for (
      let row = Math.max(0, Math.ceil(originY + Math.min(0, aY, bY) - 0.5 - SLACK));
      row <= last && left <= right;
      row++
    ) {
      for (let column = left; column <= right; column++) {
        const second = scale * ((column + 0.5 - originX) * bY - (row + 0.5 - originY) * bX);
        const third = scale * (aX * (row + 0.5 - originY) - aY * (column + 0.5 - originX));
        if (second >= -SLACK && third >= -SLACK && second + third <= 1 + SLACK)
          visit(row * width + column, corner, second, third);
      }
    }
  }
}

/** A rectangle of pixels over a mesh. The first row lies at `top`. */
export interface View {
  left: number;
  right: number;
  top: number;
  bottom: number;
  width: number;
  height: number;
}

/** Knows the triangle under each pixel, so that any field on the nodes is quickly sampled. */
export class Raster {
  readonly view: View;
  readonly #corners: ArrayLike<number>;
  /** By pixel; -1 outside the mesh. */
  readonly #corner: Int32Array;
  readonly #weights: Float64Array;

  constructor(x: Float64Array, y: Float64Array, corners: ArrayLike<number>, view: View) {
    const { left, right, top, bottom, width, height } = (this.view = view);
    this.#corners = corners;
    const [found, weights] = [
      (this.#corner = new Int32Array(width * height).fill(-1)),
      (this.#weights = new Float64Array(2 * width * height)),
    ];
    const [columns, rows] = [
      x.map((east) => ((east - left) / (right - left)) * width),
      y.map((north) => ((north - top) / (bottom - top)) * height),
    ];
    paint(columns, rows, corners, width, height, (pixel, corner, second, third) => {
      found[pixel] = corner;
      weights[2 * pixel] = second;
      weights[2 * pixel + 1] = third;
    });
  }

  /** Linear over the corners that have a value, if those weigh at least half; otherwise NaN. Nodes lie `stride` apart in `values`. */
  at(pixel: number, values: ArrayLike<number>, stride: number = 1, offset: number = 0): number {
    const first = this.#corner[pixel];
    if (!(first >= 0)) return NaN;
    let sum = 0;
    let total = 0;
    for (let corner = 0; corner < 3; corner++) {
      const weight =
        corner === 0
          ? 1 - this.#weights[2 * pixel] - this.#weights[2 * pixel + 1]
          : this.#weights[2 * pixel + corner - 1];
      const value = values[this.#corners[first + corner] * stride + offset];
      if (Number.isNaN(value)) continue;
      sum += weight * value;
      total += weight;
    }
    return total >= 0.5 ? sum / total : NaN;
  }

  covers(pixel: number): boolean {
    return this.#corner[pixel] >= 0;
  }

  sample(values: ArrayLike<number>, stride?: number, offset?: number): Float64Array {
    const result = new Float64Array(this.#corner.length);
    for (let pixel = 0; pixel < result.length; pixel++) result[pixel] = this.at(pixel, values, stride, offset);
    return result;
  }
}
