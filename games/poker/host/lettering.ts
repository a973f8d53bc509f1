/** Each glyph is strokes through points `xy` of a grid 4 wide and 6 high, so that a picture needs no font. */
const GLYPHS: Record<string, string> = {
  A: '062046 1434',
  B: '06003041423303 3344453606',
  C: '4130100105163645',
  D: '00304145360600',
  E: '40000646 0333',
  F: '400006 0333',
  G: '41301001051636454323',
  H: '0006 4046 0343',
  I: '1030 2026 1636',
  J: '4045361605',
  K: '0006 401346 0313',
  L: '000646',
  M: '0600234046',
  N: '06004640',
  O: '103041453616050110',
  P: '06003041423303',
  Q: '103041453616050110 2446',
  R: '06003041423303 2346',
  S: '413010010213334445361605',
  T: '0040 2026',
  U: '000516364540',
  V: '002640',
  W: '0016233640',
  X: '0046 4006',
  Y: '002340 2326',
  Z: '00400646',
  0: '103041453616050110 3214',
  1: '112026 1636',
  2: '01103041420646',
  3: '01103041423323 334445361605',
  4: '36300444',
  5: '400002324345361605',
  6: '30100105163645443303',
  7: '004016',
  8: '1302011030414233130405163645443313',
  9: '16364541301001021343',
  $: '41110213334435 0535 2026',
  '+': '0343 2125',
  '-': '1333',
  '/': '1630',
  '.': '2626',
  ',': '2516',
  ':': '2222 2525',
  "'": '2021',
  '!': '2024 2626',
  '?': '01103041422324 2626',
  '(': '30212536',
  ')': '10212516',
  '%': '0640 0000 4646',
};
const HEIGHT = 6;
const ADVANCE = 5.8;

export interface Pen {
  /** The height of a letter. */
  size: number;
  ink: string;
  /** Letters shrink to fit. */
  width?: number;
}

/** One line of capitals as an SVG path, centred on a point. Only the shapes of known letters reach the picture. */
export function lettering(text: string, x: number, y: number, { size, ink, width = Infinity }: Pen): string {
  const letters = [...text.normalize('NFD').replace(/\p{M}/gu, '').toUpperCase().slice(0, 80)];
  const span = letters.length * ADVANCE - (ADVANCE - 4);
  const scale = Math.min(size / HEIGHT, width / Math.abs(span));
  const strokes = letters.flatMap((letter, index) =>
    (letter === ' ' ? [] : (GLYPHS[letter] ?? GLYPHS['?'] ?? '').split(' ')).map((stroke) => {
      const points = stroke.replace(/(\d)(\d)/g, (_, across, down) => `${Number(across) + index * ADVANCE},${down} `);
      return `M${points}`;
    }),
  );
  const place = `translate(${x - (span * scale) / 2} ${y - (HEIGHT * scale) / 2}) scale(${scale})`;
  const style = `fill="none" stroke="${ink}" stroke-width="0.9" stroke-linecap="round" stroke-linejoin="round"`;
  return `<path transform="${place}" ${style} d="${strokes.join('')}"/>`;
}
