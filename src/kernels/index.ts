// The kernels that the host may call. Every other function is inlined.
export { factorLevel, solveFactored } from "./cholesky";
export { advanceSearch, measureSearch, startSearch } from "./conjugate-gradients";
export {
  acceptCorrection,
  assembleSurface,
  guessLevelChange,
  limitOutflow,
  sumCouplings,
  sumDischarges,
  sumInflow,
  updateDepth,
  updateHead,
  updateLevel,
} from "./continuity";
export { logLawDrag, manningDrag } from "./friction";
export { selectAtLeast } from "./grid";
export { correctVelocity, predictDischarge } from "./discharge";
export { measureTriangleDepth, predictVelocity, setSurfaceStress } from "./momentum";
export { fitNodeMotion, momentumFlux, sumMomentumGain } from "./momentum-transport/nodes";
export {
  countSweeps,
  finishTransport,
  relaxVelocity,
  spreadSweeps,
  startTransport,
} from "./momentum-transport/triangles";
export { setViscosityAndRenewal, setViscousWeights } from "./momentum-transport/viscosity";
export { averageVelocity, largestSpeed, measurePace, weighSurfaceMotion } from "./monitor";
export { addProduct, assembleLevel, findImage, findResidual, multiply, smooth, smoothFromZero } from "./sparse";
export { binnedDot } from "./sums";
export { findShore, moveShore } from "./wetting";
