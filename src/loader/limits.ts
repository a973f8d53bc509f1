const MB = 1024 * 1024;

/** What one mod may hold. docs/mod-packages.md states the same figures. */
export const LIMITS = {
  files: 20_000,
  /** In an archive for another game, of which only the manifests are read. */
  foreignFiles: 200_000,
  folderDepth: 32,
  fileBytes: 256 * MB,
  totalBytes: 1024 * MB,
  manifestBytes: 1 * MB,
  /** A script, or a JSON file of content or messages. */
  sourceBytes: 16 * MB,
  /** How many times its own size a zip may unpack to, once that is past `ratioFreeBytes`. */
  ratio: 100,
  ratioFreeBytes: 32 * MB,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MB)} MB`;
}
