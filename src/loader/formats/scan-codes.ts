/** Runs of neighbouring keys, by the DirectInput scan code of the first. */
const RUNS: [first: number, codes: string[]][] = [
  [1, ['Escape', ...each('Digit', '1234567890'), 'Minus', 'Equal', 'Backspace', 'Tab']],
  [16, [...each('Key', 'QWERTYUIOP'), 'BracketLeft', 'BracketRight', 'Enter', 'ControlLeft']],
  [30, [...each('Key', 'ASDFGHJKL'), 'Semicolon', 'Quote', 'Backquote', 'ShiftLeft', 'Backslash']],
  [44, [...each('Key', 'ZXCVBNM'), 'Comma', 'Period', 'Slash', 'ShiftRight', 'NumpadMultiply', 'AltLeft', 'Space']],
  [58, ['CapsLock', ...each('F', '123456789'), 'F10', 'NumLock', 'ScrollLock']],
  [71, [...each('Numpad', '789'), 'NumpadSubtract', ...each('Numpad', '456'), 'NumpadAdd']],
  [79, [...each('Numpad', '1230'), 'NumpadDecimal']],
  [86, ['IntlBackslash', 'F11', 'F12']],
  [100, ['F13', 'F14', 'F15']],
  [156, ['NumpadEnter', 'ControlRight']],
  [181, ['NumpadDivide']],
  [183, ['PrintScreen', 'AltRight']],
  [197, ['Pause']],
  [199, ['Home', 'ArrowUp', 'PageUp']],
  [203, ['ArrowLeft']],
  [205, ['ArrowRight']],
  [207, ['End', 'ArrowDown', 'PageDown', 'Insert', 'Delete']],
  [219, ['MetaLeft', 'MetaRight', 'ContextMenu']],
];

/** The `KeyboardEvent.code` of a DirectInput scan code. Zero is no key, which is empty text. */
export function keyOfScanCode(scanCode: number): string | undefined {
  const [first = 0, codes = ['']] = RUNS.findLast(([start]) => start <= scanCode) ?? [];
  return codes[scanCode - first];
}

function each(prefix: string, characters: string): string[] {
  return [...characters].map((character) => prefix + character);
}
