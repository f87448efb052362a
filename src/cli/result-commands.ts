// export.
import { exportFields, type ExportOptions } from "../analysis/export.js";

export function exportCommand(folder: string, options: ExportOptions): void {
  console.log(`The fields are in ${exportFields(folder, options).join(" and ")}`);
}
