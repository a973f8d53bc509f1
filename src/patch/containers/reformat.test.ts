import { expect, it } from 'vitest';
import { reformatFile } from './reformat.js';

const reformat = (path: string, code: string) => reformatFile(path, Buffer.from(code))?.toString();

it('adds white space, and keeps names and comments', () => {
  expect(
    reformat('a.js', '/*! MIT */function e(t){if(t>1){return function(e){return e?!0:/;{/}}else t(`a;{t}`)}'),
  ).toBe(
    [
      '/*! MIT */function e(t) {',
      '  if (t > 1) {',
      '    return function(e) {',
      '      return e ? !0 : /;{/',
      '    }',
      '  } else t(`a;{t}`)',
      '}',
      '',
    ].join('\n'),
  );
});

it("lays out a page's scripts and nothing else", () => {
  const data = '<script type="text/plain">a;b;c</script>';
  expect(reformat('a.html', `<script>a;b;c</script>${data}`)).toBe(`<script>a;\nb;\nc\n</script>${data}`);
});

it.each(['a;b;c(', 'let a = 1;\nlet b = 2;\n'])('leaves %j as it is', (code) => {
  expect(reformat('a.js', code)).toBeUndefined();
});
