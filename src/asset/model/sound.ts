/** What a sound's header says. A damaged header leaves only the type. */
export interface Sound {
  mimeType: string;
  codec?: string;
  /** Samples per second. */
  rate?: number;
  channels?: number;
  seconds?: number;
  /** Why no browser can play it. */
  unplayable?: string;
}
