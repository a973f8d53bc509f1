/** Shows the marks that would reorder the words after a mod's text. Scripts that run right to left need none of them. */
export function inReadingOrder(text: string): string {
  return text.replace(/[\u202a-\u202e\u2066-\u2069]/g, '\ufffd');
}
