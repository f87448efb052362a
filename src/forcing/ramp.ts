/** The share of the forcing that acts, at a time in seconds from the start. */
export type Ramp = (time: number) => number;

/** Rises from 0 to 1 over `duration` seconds as half a cosine wave, so that it starts and ends without a jolt. */
export function rampOver(duration: number): Ramp {
  return (time) => (time >= duration ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * time) / duration));
}
