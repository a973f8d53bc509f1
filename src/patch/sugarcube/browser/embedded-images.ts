const CSS_URL = /url\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"')]+))\s*\)/gi;
const ATTRIBUTES = ['src', 'href', 'xlink:href', 'poster', 'style'];

/** Finds the data URL for an address, however the story spells it. */
export function imageFinder(images: Record<string, string>): (address: string) => string | undefined {
  const keyOf = (address: string): string => {
    const { protocol, host, pathname } = new URL(address, document.baseURI);
    return decodeURIComponent(`${protocol}${host}${pathname}`).normalize().toLowerCase();
  };
  const urls = new Map(
    Object.entries(images).map(([path, url]) => [keyOf(path.replace(/[%#?:]/g, encodeURIComponent)), url]),
  );
  return (address) => {
    try {
      return address.startsWith('data:') ? undefined : urls.get(keyOf(address));
    } catch {
      return undefined;
    }
  };
}

/** Swaps in embedded images wherever the page asks for them. Stories often work a path out as they run. */
export function showEmbedded(find: (address: string) => string | undefined): void {
  const inCss = (css: string): string =>
    css.replace(CSS_URL, (whole, double, single, bare) => {
      const url = find(double ?? single ?? bare);
      return url ? `url("${url}")` : whole;
    });

  function swap(element: Element): void {
    for (const name of ATTRIBUTES) {
      const value = element.getAttribute(name);
      const swapped = value && (name === 'style' ? inCss(value) : element.localName !== 'a' && find(value));
      if (swapped && swapped !== value) element.setAttribute(name, swapped);
    }
    if (element.localName !== 'style' || element.closest('tw-storydata')) return;
    const css = inCss(element.textContent ?? '');
    if (css !== element.textContent) element.textContent = css;
  }

  new MutationObserver((records) => {
    for (const { target, addedNodes } of records) {
      if (target instanceof Element) swap(target);
      for (const node of addedNodes) if (node instanceof Element) [node, ...node.querySelectorAll('*')].forEach(swap);
    }
  }).observe(document, { subtree: true, childList: true, attributeFilter: ATTRIBUTES });

  // An image that is drawn on a canvas never enters the document.
  const source = Object.getOwnPropertyDescriptor(HTMLImageElement.prototype, 'src');
  Object.defineProperty(HTMLImageElement.prototype, 'src', {
    ...source,
    set(address: unknown): void {
      source?.set?.call(this, find(String(address)) ?? address);
    },
  });
}
