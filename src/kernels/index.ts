// The kernels that the host may call. Every other function is inlined.
export { factorLevel, solveFactored } from "./cholesky";
export { advanceSearch, measureSearch, startSearch } from "./conjugate-gradients";
export {
  acceptCorrection,
  assembleSurface,
  guessLevelChange,
  limitOutflow,
  moveBed,
  sumCouplings,
  sumDischarges,
  sumInflow,
  updateDepth,
  updateHead,
  updateLevel,
} from "./continuity";
export { addBurden, findBuoyancy } from "./density/buoyancy";
export { findBlocks, mixBlocks } from "./density/convection";
export { addBaroclinicForce, measureInternalPace } from "./density/gradient";
export { densityAt } from "./density/laws";
export { borrowSlopes, renewSlopes } from "./density/slopes";
export { bottomLayerDrag, findRoughness, logLawDrag, manningDrag } from "./friction";
export { selectAtLeast } from "./grid";
export { correctVelocity, predictDischarge } from "./discharge";
export { balanceCells, findVerticalVelocity, shareDischarge } from "./layers/continuity";
export { correctLayers, followShore, largestLayerSpeed, predictLayers, resumeLayers } from "./layers/momentum";
export { findRipples, returnGain, sumRings, weighRings } from "./layers/rings";
export { findGain } from "./layers/gain";
export { addLoadForce, clearForcing, measureTriangleDepth, predictVelocity, setSurfaceStress } from "./momentum";
export { fitNodeMotion, momentumFlux, sumMomentumGain } from "./momentum-transport/nodes";
export {
  countSweeps,
  finishTransport,
  relaxVelocity,
  spreadSweeps,
  startTransport,
} from "./momentum-transport/triangles";
export { setViscosityAndRenewal, setViscousWeights } from "./momentum-transport/viscosity";
export { averageVelocity, measurePace, weighSurfaceMotion } from "./monitor";
export { findAwake, noteStirring } from "./sleep";
export {
  addCorrection,
  assembleLevel,
  coarsenStorage,
  coarsenWeights,
  findResidual,
  restrictResidual,
  smooth,
} from "./sparse";
export { findPassages, findRichness, findSupply, fitLoad, fitSurface, movePassages } from "./sediment/creep";
export { acceptDeposits, stirBed } from "./sediment/exchange";
export { hidingFactor, loadOf, referenceConcentration } from "./sediment/laws";
export { findSettling } from "./sediment/settling";
export { settleStrata } from "./sediment/strata";
export { findBedStress } from "./sediment/stress";
export { binnedSum } from "./sums";
export { acceptSweep, advanceColumns } from "./transport/advance";
export { correctUpwind } from "./transport/antidiffusion";
export { anticipateInCells, anticipateInPrisms, centreValues, finishCentred } from "./transport/centring";
export { measureCourant, splitCells, splitFaces } from "./transport/currents";
export { diffuse, setDiffusivity } from "./transport/diffusion";
export { addPassage } from "./transport/passage";
export { acceptFaceValues, findFaceValues } from "./transport/faces";
export { findRange } from "./transport/range";
export { advanceClosure } from "./turbulence/closure";
export { mixByRichardson } from "./turbulence/richardson";
export { findShore, moveShore } from "./wetting";
export { assembleModes, joinModes, splitIntoModes } from "./pressure/modes";
export { addPressureForce, correctPressure, findPressureResidual, findSurplus, shapeCells } from "./pressure/operator";
export { acceptRegimes, findRegimes } from "./pressure/regime";
export { sweepAction } from "./waves/action";
export { stressGain, waveStress } from "./waves/bed-layer";
export { hideDrift, pushByWaves, addDrift, rubByWaves, showDrift, stirByBreaking } from "./waves/coupling";
export { shallowness, wavenumberOf } from "./waves/dispersion";
export { raiseWaves, sweepFetch } from "./waves/fetch";
export { describeWaves } from "./waves/sea";
export { findPropagation, sumSpectrum } from "./waves/spectrum";
export { preparePaths } from "./paths/advect";
export { fitVelocity, resumeFeet, traceFeet } from "./paths/feet";
export { moveParticles, releaseParticles, resumeParticles } from "./paths/particles";
export { react } from "./reactions/kinetics";
export { followLevel, spreadToPrisms, sumLayers, takeRows } from "./replay";
