/** Rises from 0 to 1 over `duration` seconds as half a cosine wave, so that it starts and ends without a jolt. */
export function rampOver(duration: number): (time: number) => number {
  return (time) => (time >= duration ? 1 : 0.5 - 0.5 * Math.cos((Math.PI * time) / duration));
}
