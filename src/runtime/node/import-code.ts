/** Runs the text of an ES module. It lies apart because code that runs from bytecode cannot `import()`, and is lent this. */
export function importCode<Exports>(code: string): Promise<Exports> {
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
