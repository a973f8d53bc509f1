/** Why a patch cannot be applied. Its message is a clause that follows "patch 3 was not applied:". */
export class Miss extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly fix = 'Update the mod, or correct the patch for this version of the game.',
  ) {
    super(message);
  }
}

/** Nothing matched. Working out what comes nearest is slow, so it waits until someone is to be told. */
export class NotFound extends Miss {
  constructor(
    message: string,
    readonly nearest: () => string,
  ) {
    super('patch-missed', message);
  }
}
