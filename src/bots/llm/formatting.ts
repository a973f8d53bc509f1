/** How one value is to be written, as both of Python's notations say it. */
interface Spec {
  fill?: string | undefined;
  align?: string | undefined;
  plus?: string | undefined;
  zero?: string | undefined;
  width?: string | undefined;
  commas?: string | undefined;
  digits?: string | undefined;
  kind?: string | undefined;
}

const PERCENT = /%(-?)(\+?)(0?)(\d{0,3})(?:\.(\d\d?))?([sdif%])/g;
const FIELD = /\{\{|\}\}|\{(\w*)(?::([^{}]*))?\}/g;
const SPEC =
  /^(?:(?<fill>.)?(?<align>[<>^]))?(?<plus>\+)?(?<zero>0)?(?<width>\d{0,3})(?<commas>,)?(?:\.(?<digits>\d\d?))?(?<kind>[sdf%])?$/;

/** Python's `pattern % values` and `pattern.format(values)`. `str` prints a value as Python does. */
export function formatters(
  str: (value: unknown) => string,
): Record<'percent' | 'braces', (pattern: string, ...values: unknown[]) => string> {
  const write = (value: unknown, { fill, align, plus, zero, width, commas, digits, kind }: Spec): string => {
    const numeric = kind ? kind !== 's' : typeof value === 'number';
    let text = numeric
      ? numeral(Number(value), kind, digits)
      : str(value).slice(0, digits ? Number(digits) : undefined);
    if (numeric && commas) text = text.replace(/\d+/, (whole) => BigInt(whole).toLocaleString('en'));
    if (numeric && plus && !text.startsWith('-')) text = `+${text}`;
    const room = Math.max(0, Number(width) - text.length);
    if (numeric && zero && !align) return text.replace(/^[-+]?/, (sign) => sign + '0'.repeat(room));
    const side = align ?? (numeric || align === '' ? '>' : '<');
    const before = side === '<' ? 0 : side === '^' ? Math.floor(room / 2) : room;
    return (fill ?? ' ').repeat(before) + text + (fill ?? ' ').repeat(room - before);
  };
  return {
    percent: (pattern, ...values) =>
      pattern.replace(PERCENT, (_, left, plus, zero, width, digits, kind) =>
        kind === '%' ? '%' : write(values.shift(), { align: left && '<', plus, zero, width, digits, kind }),
      ),
    braces(pattern, ...values) {
      const named = values.at(-1);
      let next = 0;
      return pattern.replace(FIELD, (field, name?: string, format = '') => {
        if (name === undefined) return field.charAt(0);
        const spec = SPEC.exec(format)?.groups;
        if (!spec) throw new Error(`the format ${field} is not supported`);
        if (/^\d*$/.test(name)) return write(values[name ? Number(name) : next++], spec);
        return write(named instanceof Map ? named.get(name) : undefined, spec);
      });
    },
  };
}

function numeral(value: number, kind: string | undefined, digits = '6'): string {
  if (kind === 'f') return fixed(value, Number(digits));
  if (kind === '%') return `${fixed(value * 100, Number(digits))}%`;
  return String(kind ? Math.trunc(value) : value);
}

/** Where a number lies exactly half-way, Python takes the even neighbour and JavaScript the larger. */
function fixed(value: number, digits: number): string {
  const kept = new RegExp(`^(-?\\d+\\.\\d{${digits}})50*$`).exec(value.toFixed(100))?.[1]?.replace(/\.$/, '');
  return kept && /[02468]$/.test(kept) ? kept : value.toFixed(digits);
}
