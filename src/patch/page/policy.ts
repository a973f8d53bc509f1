import type { PageLink } from './link.js';

/** Where a browser looks when a policy lacks a directive, before it comes to `default-src`. */
const FALLBACKS: Record<string, string[]> = {
  'script-src-elem': ['script-src'],
  'style-src-elem': ['style-src'],
  'style-src-attr': ['style-src'],
  'frame-src': ['child-src'],
};
/** Beside any of these, a browser ignores `'unsafe-inline'`. */
const PINNED = /^'(nonce-|sha\d+-|strict-dynamic)/i;
const DROPPED = ['require-trusted-types-for', 'trusted-types', 'upgrade-insecure-requests'];

/** A content security policy that also allows what the runtime and mods need, and otherwise stands. */
export function widenPolicy(policy: string, link: PageLink | undefined): string {
  const directives = new Map<string, string[]>();
  for (const [name, ...sources] of policy.split(';').map((directive) => directive.trim().split(/\s+/))) {
    if (name && !directives.has(name.toLowerCase())) directives.set(name.toLowerCase(), sources);
  }
  const inline = ["'unsafe-inline'"];
  const needs = {
    'script-src': ["'self'", ...inline, "'unsafe-eval'"],
    'script-src-elem': ["'self'", ...inline],
    'style-src': inline,
    'style-src-elem': inline,
    'style-src-attr': inline,
    'img-src': ['data:'],
    'media-src': ['data:'],
    'font-src': ['data:'],
    ...(link && { 'connect-src': [sourceOf(link.socketUrl)], 'frame-src': [sourceOf(link.menuUrl)] }),
  };
  for (const [name, needed] of Object.entries(needs)) {
    const given = [name, ...(FALLBACKS[name] ?? []), 'default-src'].map((it) => directives.get(it)).find(Boolean);
    if (!given || needed.every((source) => given.includes(source) && !given.some((it) => PINNED.test(it)))) continue;
    const kept = given.filter((source) => source.toLowerCase() !== "'none'" && !PINNED.test(source));
    // A nonce may have been all that let in a file of the game's, from here or from elsewhere.
    const vouched = given.some((source) => /^'(nonce-|strict-dynamic)/i.test(source)) ? ["'self'", 'https:'] : [];
    directives.set(name, [...new Set([...kept, ...vouched, ...needed])]);
  }
  for (const name of DROPPED) directives.delete(name);
  return [...directives].map(([name, sources]) => [name, ...sources].join(' ')).join('; ');
}

function sourceOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : "'self'";
}
