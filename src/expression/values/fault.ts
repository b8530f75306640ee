/** These values have no result. The message is a reason only: whoever catches it adds the operation and inputs. */
export class Fault extends Error {
  readonly hint?: string;

  constructor(reason: string, hint?: string) {
    super(reason);
    this.hint = hint;
  }
}
