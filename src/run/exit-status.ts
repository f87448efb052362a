export const EXIT = { failedRun: 1, badInput: 2, outOfTime: 3 };
