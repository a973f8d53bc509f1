import type { Tune } from 'modloom';

const MELODY = `
  D4 . G4 A4 B4 - | D5 - B4 G4 - . | E4 . A4 B4 C5 - | E5 - C5 A4 - . |
  B4 C5 D5 G5 - D5 | E5 - C5 G4 - E5 | D5 - B4 C5 A4 F#4 | A4 - - - . . |
  E5 . E5 G5 - E5 | D5 . D5 B4 - G4 | C5 B4 A4 E5 - C5 | B4 - G4 E4 - . |
  C5 D5 E5 A5 - G5 | D5 - G5 B4 - D5 | C5 - E4 F#4 - A4 | G4 - - - . .`;

const BASS = `
  G2 - . D3 - . | G2 - . B2 - . | A2 - . E3 - . | A2 - . C3 - . |
  G2 - . B2 - . | C3 - . E3 - . | D3 - . A2 - . | D3 - . F#2 - . |
  C3 - . G2 - . | B2 - . G2 - . | A2 - . C3 - . | E2 - . B2 - . |
  A2 - . C3 - . | B2 - . G2 - . | A2 - . D3 - . | G2 - . G2 - .`;

/** A jig in six-eight. */
export const DAY_TUNE: Tune = {
  stepsPerMinute: 270,
  voices: [
    { wave: 'triangle', volume: 0.5, notes: MELODY },
    { wave: 'sine', volume: 0.6, notes: BASS },
  ],
};

/** The same, slowed to a lullaby under a far bell. */
export const NIGHT_TUNE: Tune = {
  stepsPerMinute: 170,
  voices: [
    { wave: 'sine', volume: 0.45, notes: MELODY },
    { wave: 'sine', volume: 0.45, notes: BASS },
    { wave: 'triangle', volume: 0.12, notes: 'D6 - - . . . | . . . . . . | . . . . . . | . . . . . .' },
  ],
};
