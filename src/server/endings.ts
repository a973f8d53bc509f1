/** Takes something that must be undone. */
export type AtEnd = (end: () => unknown) => void;

/** Opens something in steps, and undoes them last to first: when it is closed, or at once if a step throws. */
export async function closable<T>(open: (atEnd: AtEnd) => Promise<T>): Promise<T & { close(): Promise<void> }> {
  const endings: (() => unknown)[] = [];
  async function close(): Promise<void> {
    for (const end of endings.splice(0).reverse()) await end();
  }
  try {
    return { ...(await open((end) => endings.push(end))), close };
  } catch (error) {
    await close();
    throw error;
  }
}
