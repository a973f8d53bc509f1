import { expect, test } from 'vitest';
import { compileTemplates } from './templates.js';

const context = { dict: { z: 1, a: [true, null, 1.5], m: { y: "it's", x: 2 } }, list: [1, 2, 3], empty: [], no: null };
const render = (source: string, others = {}) =>
  compileTemplates('folder', { main: source, ...others })('main', context);

test.each([
  ['{{ dict }}', `{'z': 1, 'a': [True, None, 1.5], 'm': {'y': "it's", 'x': 2}}`],
  ['{% for key, value in dict.m.items() %}{{ key }}={{ value }};{% endfor %}', "y=it's;x=2;"],
  ['{% for key in dict if key != "m" %}{{ key }}{% endfor %}', 'za'],
  ['{{ dict.keys()|join(",") }} {{ dict.m.values()|list }}', `z,a,m ["it's", 2]`],
  ['{{ no }} {{ 4 / 2 }} [{{ missing }}] {{ list|length > 2 }} {{ missing|length }}', 'None 2.0 [] True 0'],
  ['{{ list[-10:] }} {{ list[-2:] }} {{ list[:-9] }} {{ "abc"[-2:] }} {{ list[1:] }}', '[1, 2, 3] [2, 3] [] bc [2, 3]'],
  ['{{ dict.get("q", 7) }} {{ dict.get("m", {}).get("x", 0) }} {{ dict.get("z") }}', '7 2 1'],
  ['{{ [17 // 5, 5]|min }} {{ "yes" if empty else "no" }} {{ "BIG_BLIND two"|title }}', '3 no Big_blind Two'],
  [`{{ '{"z": 1, "a": null}'|from_json }}`, "{'z': 1, 'a': None}"],
  ['{{ "%.1f %s %03d%%"|format(2.5, list, 4) }}', '2.5 [1, 2, 3] 004%'],
  ['{{ "%5.1f|%-3s|%+04d|%3s" % (2.25, "a", 3, no) }} {{ "%.0f" % dict.z }}', '  2.2|a  |+003|None 1'],
  ['{{ "{:,} {:>5.1%} {:*^4}|{:3}|{{}}".format(1234567, 0.125, "a", "b") }}', '1,234,567 12.5% *a**|b  |{}'],
  ['{{ "{1} {0:.2f} {n}".format(2.675, list, n=true) }}', '[1, 2, 3] 2.67 True'],
  ['{{ "a b c d e f g h i j"|truncate(12) }} {{ "abcdefgh"|truncate(4, true, end=".", leeway=0) }}', 'a b c d... abc.'],
  ['[{{ "ab"|center(7) }}] {{ "one, two"|wordcount }} {{ dict.a|join("-") }}', '[   ab  ] 2 True-None-1.5'],
  ['{{ 2.1|round(0, "ceil") }} {{ 2.57|round(1) }} {{ "3x"|int }} {{ no|int(5) }} {{ "2.9"|int }}', '3.0 2.6 0 5 2'],
  [
    '{% set l = [{"k": "a", "v": 2}, {"k": "b", "v": 2}, {"k": "c", "v": 1}] %}{{ l|sum(attribute="v") }} {{ (l|max(attribute="v")).k }} {{ (l|min(attribute="v")).k }} {{ l|join(attribute="k") }}',
    '5 a c abc',
  ],
  ['a {{- "<}}.items()$&" -}} b{# {{ #}{% raw %}{{ c }}{% endraw %}\n\n', 'a<}}.items()$&b{{ c }}\n'],
])('%j renders as in Jinja2', (source, wanted) => {
  expect(render(source)).toBe(wanted);
});

test('a template reaches its own folder and nothing else', () => {
  expect(render('{% include "part" %}', { part: '{{ no }}' })).toBe('None');
  expect(render('{{ dict.constructor }}{{ dict.__proto__ }}{{ process }}{{ "".__class__ }}')).toBe('');
  expect(() => render('{{ list.constructor("return 1")() }}')).toThrow('cannot be used');
  expect(() => render('{% include "package.json" %}')).toThrow('template not found');
});

test('work is bounded, and the next template is unharmed', () => {
  expect(() => render('{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}')).toThrow('steps');
  expect(() => render('{{ "x" * 5000000 }}')).toThrow('characters');
  expect(() => render('{{ "x" * 4000000000 }}')).toThrow('too much');
  expect(render('fine')).toBe('fine');
});

test.each(['{{ 1 }}\n\n{% if %}', '{{ 1 }}\n\n{{ missing.field }}'])('the fault in %j has its line', (source) => {
  expect(() => render(source)).toThrow(expect.objectContaining({ problems: [expect.objectContaining({ line: 3 })] }));
});

test('a fault that quotes a great deal is cut short, and keeps its line', () => {
  const problems = [expect.objectContaining({ line: 2, message: expect.stringMatching(/^.{100,400}$/) })];
  expect(() => render('\n{% include " (in x" * 100000 %}')).toThrow(expect.objectContaining({ problems }));
});
