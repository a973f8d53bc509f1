/** Runs the text of an ES module. It lies apart because a bundle that runs from V8's code cache cannot `import()`. */
export function importCode<Exports>(code: string): Promise<Exports> {
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
