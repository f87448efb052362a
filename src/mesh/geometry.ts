// Areas, slopes and stencil weights, in metres. On the sphere each triangle lies in its own tangent plane.
import { positionsByKey } from "./lists.js";
import { eastward, nextCorner, outlineEdges, type Triangulation } from "./triangulation.js";

/** Mean radius [m]. */
export const EARTH_RADIUS = 6_371_000;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/**
 * Keeps the gradient fit regular: barely inside the mesh, and firmly on its outline, where a ring may be one triangle.
 * Between banks that are one or two cells apart, a fit that reached out to both would let ripples grow on a current.
 */
const FIT_RIDGE = { inside: 1e-9, outline: 0.01, narrows: 0.3 };

/** The kernels' `Grid` says what each array means. */
export interface Geometry {
  nodeArea: Float64Array;
  ringCentre: Float64Array;
  triangleArea: Float64Array;
  inverseSize: Float64Array;
  curvature: Float64Array;
  cornerSlope: Float64Array;
  cornerOffset: Float64Array;
  sideStiffness: Float64Array;
  edgeSpan: Float64Array;
  /** The sum over the edge's two sides. */
  edgeStiffness: Float64Array;
  firstInRing: Int32Array;
  ringTriangle: Int32Array;
  ringFit: Float64Array;
}

/** Each corner's position from its triangle's centroid, east and north [m], and each triangle's curvature. */
export function flattenTriangles({ cornerNode, cornerX: x, cornerY: y, isSpherical }: Triangulation): {
  arm: Float64Array;
  curvature: Float64Array;
} {
  const arm = new Float64Array(2 * cornerNode.length);
  const curvature = new Float64Array(cornerNode.length / 3);
  for (let first = 0; first < cornerNode.length; first += 3) {
    let centreX = 0;
    let centreY = 0;
    for (let corner = first; corner < first + 3; corner++) {
      centreX += (arm[2 * corner] = eastward(x[first], x[corner], isSpherical)) / 3;
      centreY += (arm[2 * corner + 1] = y[corner] - y[first]) / 3;
    }
    if (isSpherical) {
      const latitude = (y[first] + centreY) * RADIANS_PER_DEGREE;
      const centreLongitude = centreX;
      curvature[first / 3] = Math.tan(latitude) / EARTH_RADIUS;
      centreX = centreY = 0;
      for (let corner = first; corner < first + 3; corner++) {
        const longitude = (arm[2 * corner] - centreLongitude) * RADIANS_PER_DEGREE;
        const nodeLatitude = y[corner] * RADIANS_PER_DEGREE;
        const bend = 2 * Math.sin(latitude) * Math.cos(nodeLatitude) * Math.sin(longitude / 2) ** 2;
        centreX += (arm[2 * corner] = EARTH_RADIUS * Math.cos(nodeLatitude) * Math.sin(longitude)) / 3;
        centreY += (arm[2 * corner + 1] = EARTH_RADIUS * (Math.sin(nodeLatitude - latitude) + bend)) / 3;
      }
    }
    for (let corner = first; corner < first + 3; corner++) {
      arm[2 * corner] -= centreX;
      arm[2 * corner + 1] -= centreY;
    }
  }
  return { arm, curvature };
}

/** Each side as a vector that runs anticlockwise [m]. */
export function sideVectors(arm: Float64Array): Float64Array {
  const sides = new Float64Array(arm.length);
  for (let side = 0; 2 * side < arm.length; side++) {
    const from = nextCorner(side);
    const to = nextCorner(from);
    sides[2 * side] = arm[2 * to] - arm[2 * from];
    sides[2 * side + 1] = arm[2 * to + 1] - arm[2 * from + 1];
  }
  return sides;
}

/** For each triangle, the sums over its corners of x x, x y and y y [m2]. */
function cornerMoments(arm: Float64Array): Float64Array {
  const moments = new Float64Array(arm.length / 2);
  for (let corner = 0; corner < moments.length; corner++) {
    const first = corner - (corner % 3);
    moments[first] += arm[2 * corner] * arm[2 * corner];
    moments[first + 1] += arm[2 * corner] * arm[2 * corner + 1];
    moments[first + 2] += arm[2 * corner + 1] * arm[2 * corner + 1];
  }
  return moments;
}

function fitRidges(triangulation: Triangulation): Float64Array {
  const { x, cornerNode, edgeStart, edgeEnd, edgeForwardSide, edgeBackwardSide, firstLink, linkNode } = triangulation;
  const ridge = new Float64Array(x.length).fill(FIT_RIDGE.inside);
  const shore = new Set<number>();
  // For each node, its neighbours on the outline less the outline's edges between them.
  const banks = new Int32Array(x.length);
  for (const edge of outlineEdges(triangulation)) {
    shore.add(edgeStart[edge]).add(edgeEnd[edge]);
    banks[cornerNode[Math.min(edgeForwardSide[edge], edgeBackwardSide[edge])]]--;
  }
  const neighboursOf = (node: number): Int32Array => linkNode.subarray(firstLink[node], firstLink[node + 1]);
  for (const node of shore) for (const other of neighboursOf(node)) banks[other]++;
  for (const node of shore) {
    const inner = neighboursOf(node).filter((other) => !shore.has(other));
    ridge[node] = inner.length === 0 || inner.some((other) => banks[other] > 1) ? FIT_RIDGE.narrows : FIT_RIDGE.outline;
  }
  return ridge;
}

/** Weights for a plane fitted by least squares to the triangles around each node. */
function fitRings(
  triangulation: Triangulation,
  arm: Float64Array,
  triangleArea: Float64Array,
): Pick<Geometry, "ringCentre" | "firstInRing" | "ringTriangle" | "ringFit"> {
  const { first, items: ringCorner } = positionsByKey(triangulation.cornerNode, triangulation.x.length);
  const ringTriangle = ringCorner.map((corner) => corner / 3);
  const ridge = fitRidges(triangulation);
  const ringCentre = new Float64Array(2 * ridge.length);
  const fromCentre = new Float64Array(arm.length);
  const ringFit = new Float64Array(arm.length);
  const spread = cornerMoments(arm);
  for (let node = 0; node < ridge.length; node++) {
    let area = 0,
      meanX = 0,
      meanY = 0,
      xx = 0,
      xy = 0,
      yy = 0;
    for (let ring = first[node]; ring < first[node + 1]; ring++) {
      const weight = triangleArea[ringTriangle[ring]];
      area += weight;
      meanX += weight * arm[2 * ringCorner[ring]];
      meanY += weight * arm[2 * ringCorner[ring] + 1];
    }
    ringCentre[2 * node] = -meanX / area;
    ringCentre[2 * node + 1] = -meanY / area;
    for (let ring = first[node]; ring < first[node + 1]; ring++) {
      const corner = ringCorner[ring];
      const triangle = ringTriangle[ring];
      const x = (fromCentre[2 * corner] = meanX / area - arm[2 * corner]);
      const y = (fromCentre[2 * corner + 1] = meanY / area - arm[2 * corner + 1]);
      xx += triangleArea[triangle] * (x * x + ridge[node] * spread[3 * triangle]);
      xy += triangleArea[triangle] * (x * y + ridge[node] * spread[3 * triangle + 1]);
      yy += triangleArea[triangle] * (y * y + ridge[node] * spread[3 * triangle + 2]);
    }
    for (let ring = first[node]; ring < first[node + 1]; ring++) {
      const corner = ringCorner[ring];
      const scale = triangleArea[ringTriangle[ring]] / (xx * yy - xy * xy);
      ringFit[2 * ring] = scale * (yy * fromCentre[2 * corner] - xy * fromCentre[2 * corner + 1]);
      ringFit[2 * ring + 1] = scale * (xx * fromCentre[2 * corner + 1] - xy * fromCentre[2 * corner]);
    }
  }
  return { ringCentre, firstInRing: first, ringTriangle, ringFit };
}

export function measureGeometry(triangulation: Triangulation): Geometry {
  const { cornerNode, edgeForwardSide, edgeBackwardSide } = triangulation;
  const { arm, curvature } = flattenTriangles(triangulation);
  const sides = sideVectors(arm);
  const triangleArea = curvature.map(
    (_, triangle) =>
      (sides[6 * triangle] * sides[6 * triangle + 3] - sides[6 * triangle + 1] * sides[6 * triangle + 2]) / 2,
  );

  const nodeArea = new Float64Array(triangulation.x.length);
  const inverseSize = new Float64Array(triangleArea.length);
  const cornerSlope = new Float64Array(sides.length);
  // One more than there are sides: the missing side of an outline edge weighs nothing.
  const sideStiffness = new Float64Array(cornerNode.length + 1);
  for (let corner = 0; corner < cornerNode.length; corner++) {
    const triangle = Math.floor(corner / 3);
    const area = triangleArea[triangle];
    const next = nextCorner(corner);
    const last = nextCorner(next);
    nodeArea[cornerNode[corner]] += area / 3;
    cornerSlope[2 * corner] = -sides[2 * corner + 1] / (2 * area);
    cornerSlope[2 * corner + 1] = sides[2 * corner] / (2 * area);
    inverseSize[triangle] = Math.max(
      inverseSize[triangle],
      Math.sqrt(cornerSlope[2 * corner] ** 2 + cornerSlope[2 * corner + 1] ** 2),
    );
    if (triangulation.isBlocked?.[triangle]) continue;
    sideStiffness[corner] =
      -(sides[2 * next] * sides[2 * last] + sides[2 * next + 1] * sides[2 * last + 1]) / (4 * area);
  }

  const edgeSpan = new Float64Array(2 * edgeForwardSide.length);
  const edgeStiffness = new Float64Array(edgeForwardSide.length);
  edgeForwardSide.forEach((forward, edge) => {
    const backward = edgeBackwardSide[edge];
    edgeStiffness[edge] = sideStiffness[forward] + sideStiffness[backward];
    for (let axis = 0; axis < 2; axis++) {
      edgeSpan[2 * edge + axis] =
        forward < cornerNode.length ? sides[2 * forward + axis] : -(sides[2 * backward + axis] ?? 0);
    }
  });
  return {
    nodeArea,
    triangleArea,
    inverseSize,
    curvature,
    cornerSlope,
    cornerOffset: arm.map((value) => -value),
    sideStiffness,
    edgeSpan,
    edgeStiffness,
    ...fitRings(triangulation, arm, triangleArea),
  };
}
