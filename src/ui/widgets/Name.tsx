import { classes } from '../format';

/** A path's last part, or else the extension and the few characters before it. */
const ENDING = /\/[^/]{1,12}$|.{0,5}(\.[^./]{1,14})?$/u;

// One observer for all names reads every width before it changes any.
const observer = new ResizeObserver((entries) => {
  const areCut = entries.map(
    ({ target }) => (target.firstElementChild?.scrollWidth ?? 0) > target.clientWidth + 1,
  );
  entries.forEach(({ target }, index) => target.toggleAttribute('data-cut', areCut[index]));
});

function watchWidth(element: HTMLElement): () => void {
  observer.observe(element);
  return () => observer.unobserve(element);
}

interface Props {
  text: string;
  title?: string;
  className?: string | false;
}

/** A name that loses its middle when it is too long. The ending is drawn by CSS, so the text is whole. */
export function Name({ text, title = text, className }: Props) {
  return (
    <span
      key={text}
      ref={watchWidth}
      className={classes('name cuts-middle', className)}
      title={title}
      data-ending={ENDING.exec(text.slice(-40))?.[0]}
    >
      <span>{text}</span>
    </span>
  );
}

/** A folder beside a file's name. It loses its start, since its end is what tells files apart. */
export function FolderName({ path }: { path: string }) {
  return (
    <span className="name folder-name" title={path}>
      <bdi dir="ltr">{path}</bdi>
    </span>
  );
}
