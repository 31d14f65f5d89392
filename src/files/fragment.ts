export type FragmentField = [key: string, value: string | number];

/** `/`, `:` and `,` stay, for people to read. Brackets and the like would end a link in a chat. */
function escape(text: string): string {
  const escaped = encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\uFFFD'));
  return escaped
    .replace(/%(2F|3A|2C)/g, decodeURIComponent)
    .replace(/[()'!*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function encodeFragment(fields: FragmentField[]): string {
  return fields.map(([key, value]) => `${escape(key)}=${escape(String(value))}`).join('&');
}

/** As a query string, but a plus is a plus: file names have them. */
export function decodeFragment(fragment: string): [key: string, value: string][] {
  return [...new URLSearchParams(fragment.replace(/^#/, '').replaceAll('+', '%2B'))];
}
