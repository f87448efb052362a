import { volumeBudget } from "../measures.js";
import type { Verification } from "../verification.js";

export const inlet: Verification = { measure: async ({ run }) => [volumeBudget(await run())] };
