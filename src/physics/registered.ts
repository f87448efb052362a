// A line here gives a process its key under `physics`. Within a stage they act after all others, in the order of their names.
export { bedTemperature } from "./bed-temperature/bed-temperature.js";
export { soil } from "./soil/soil.js";
export { vegetation } from "./vegetation/vegetation.js";
