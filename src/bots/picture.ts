/** A whole `tEXt` chunk with its length and checksum, and its place: after the signature and the header chunk. */
export const PNG_MARK = {
  at: 33,
  bytes: Buffer.from('\0\0\0\x10tEXtSoftware\0modloom\x29\x62\x56\x12', 'latin1'),
};

/** Draws an SVG as a PNG that is marked as ours. */
export async function pngOf(svg: string): Promise<Buffer> {
  const { renderAsync } = await import('@resvg/resvg-js');
  const png = (await renderAsync(svg, { font: { loadSystemFonts: false } })).asPng();
  return Buffer.concat([png.subarray(0, PNG_MARK.at), PNG_MARK.bytes, png.subarray(PNG_MARK.at)]);
}
