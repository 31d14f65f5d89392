/** Browsers cannot lay out much taller elements. A longer list maps onto this height. */
export const TALLEST_CONTENT = 8_000_000;

export interface ScrollPlace {
  /** Pixels of rows above the top edge. */
  offset: number;
  /** The element's own position, which is less when the list is mapped. */
  scrollTop: number;
}

/** Scrolls rows of one height, however many there are. */
export class RowScroller {
  element: HTMLElement | null = null;
  private count = 0;
  private place: ScrollPlace = { offset: 0, scrollTop: 0 };
  private listener?: () => void;
  /** A row to show once the list is long enough to have it. */
  private awaited?: number;

  constructor(
    readonly rowHeight: number,
    private readonly headerHeight = 0,
  ) {}

  getPlace = (): ScrollPlace => this.place;

  subscribe = (listener: () => void): (() => void) => {
    this.listener = listener;
    return () => (this.listener = undefined);
  };

  attach(element: HTMLElement): () => void {
    this.element = element;
    const listening = new AbortController();
    element.addEventListener('scroll', () => this.followScrollBar(), listening);
    element.addEventListener('wheel', (event) => this.followWheel(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }

  setCount(count: number): void {
    this.count = count;
    const { awaited } = this;
    if (awaited !== undefined && awaited < count) this.reveal(awaited);
    // Measuring forces a layout, which a list that is at its top can do without.
    else if (this.place.offset > 0 && this.place.offset > this.range) this.moveTo(this.range);
  }

  /** Scrolls a row into view: just so if it is near, and to the upper third if it is far. */
  reveal(row: number): void {
    const { height, rowHeight, place } = this;
    this.awaited = row < this.count && height > 0 ? undefined : row;
    const top = row * rowHeight;
    if (this.awaited !== undefined) return;
    if (Math.abs(top - place.offset - height / 2) > height) this.moveTo(top - height / 3);
    else if (top < place.offset) this.moveTo(top);
    else if (top + rowHeight > place.offset + height) this.moveTo(top + rowHeight - height);
  }

  /** Scrolls sideways until the pixels from `left` to `right` show. */
  revealAcross(left: number, right: number): void {
    const { element } = this;
    if (!element) return;
    element.scrollLeft = Math.min(left, Math.max(element.scrollLeft, right - element.clientWidth));
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.height / this.rowHeight) - 1);
  }

  private get height(): number {
    return (this.element?.clientHeight ?? 0) - this.headerHeight;
  }

  private get range(): number {
    return Math.max(0, this.count * this.rowHeight - this.height);
  }

  private get scale(): number {
    const isMapped = this.count * this.rowHeight > TALLEST_CONTENT;
    return isMapped ? this.range / (TALLEST_CONTENT - this.height) : 1;
  }

  private moveTo(wanted: number): void {
    if (!this.element) return;
    const offset = Math.min(Math.max(wanted, 0), this.range);
    this.element.scrollTop = offset / this.scale;
    this.settle({ offset, scrollTop: this.element.scrollTop });
  }

  private followScrollBar(): void {
    const scrollTop = this.element?.scrollTop ?? 0;
    if (scrollTop === this.place.scrollTop) return;
    this.settle({ offset: Math.min(scrollTop * this.scale, this.range), scrollTop });
  }

  /** In a mapped list one pixel of the bar is many rows, so the wheel moves the rows directly. */
  private followWheel(event: WheelEvent): void {
    if (this.scale === 1 || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : this.rowHeight;
    this.moveTo(this.place.offset + event.deltaY * unit);
  }

  private settle(place: ScrollPlace): void {
    this.place = place;
    this.listener?.();
  }
}
