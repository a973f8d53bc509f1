/** The directions, by the words for them. */
export const DIRECTIONS = new Map(
  'north n,south s,east e,west w,northeast ne,northwest nw,southeast se,southwest sw,up u upstairs,down d downstairs,in inside,out outside'
    .split(',')
    .map((names) => names.split(' '))
    .flatMap((names) => names.map((name) => [name, names[0] ?? name])),
);
