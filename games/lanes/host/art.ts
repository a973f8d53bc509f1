import { escape as escapeXml } from 'es-toolkit';
import type { CardFace } from '../rules/view.js';
import type { CardIndex } from './card-index.js';
import { Rejection, type Route, route } from './route.js';

export const ART_TYPE = 'image/svg+xml';
const PATH = '/bot/cards/{cardId}/art.svg';

export function artUrl(origin: string, number: number): string {
  return origin + PATH.replace('{cardId}', String(number));
}

export function artRoute(index: CardIndex): Route {
  return route({
    method: 'GET',
    path: PATH,
    summary: "A card's picture, which its artUrl names.",
    reply: ART_TYPE,
    async handle({ parameter }) {
      const card = index.numbered(Number(parameter));
      if (!card) throw new Rejection(404, `No card has the id ${parameter}.`);
      const color = index.catalogue.elements.find(({ id }) => id === card.element)?.color ?? 'slategray';
      const headers = {
        'content-type': ART_TYPE,
        'cache-control': 'public, max-age=3600',
        'content-security-policy': "default-src 'none'",
      };
      return new Response(picture(card, color), { headers });
    },
  });
}

function picture({ name, artSymbol }: CardFace, color: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256" viewBox="0 0 256 256" role="img">
  <title>${escapeXml(name)}</title>
  <radialGradient id="glow"><stop stop-color="${escapeXml(color)}"/><stop offset="1" stop-color="#14161f"/></radialGradient>
  <rect width="256" height="256" rx="20" fill="url(#glow)"/>
  <circle cx="128" cy="128" r="104" fill="none" stroke="${escapeXml(color)}" stroke-width="3"/>
  <text x="128" y="128" font-size="112" text-anchor="middle" dominant-baseline="central">${escapeXml(artSymbol)}</text>
</svg>`;
}
