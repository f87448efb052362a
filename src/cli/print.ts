// Remarks go to standard error, and answers to standard output.

export function printNotice(text: string): void {
  console.error(`note: ${text}`);
}

/** What a command was asked for goes to standard output, as JSON or for people. */
export function answer(asJson: boolean | undefined, value: unknown, forPeople: () => string): void {
  console.log(asJson ? JSON.stringify(value, undefined, 2) : forPeople());
}

export function printWarnings(warnings: string[]): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
}

export interface Json {
  json?: boolean;
}
