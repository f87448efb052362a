// Writes docs/case-reference.md from the schema.
import { writeFileSync } from "node:fs";
import { caseReference } from "./case-reference.js";

writeFileSync("docs/case-reference.md", caseReference());
