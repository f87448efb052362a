/** Where in the user's files something stands. */
export interface Place {
  file: string;
  line?: number;
}

/** Something that the user gave cannot be used. The command line exits with status 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly place: Place | undefined;
  /** The message without the place. */
  readonly reason: string;

  constructor(reason: string, place?: Place) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
    this.reason = reason;
    this.place = place;
  }
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
