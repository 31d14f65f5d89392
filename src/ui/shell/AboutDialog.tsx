import { version } from '../../../package.json';
import { Dialog } from '../widgets/Dialog';

function Link({ href, children }: { href: string; children: string }) {
  return (
    <a className="link" href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

export function AboutDialog() {
  return (
    <Dialog title={`Rigscope ${version}`}>
      <p>
        A viewer and inspector for game assets. Files are decoded in your browser and never
        uploaded.
      </p>
      <p>
        Its source is under the MIT licence. It uses <Link href="licenses.md">these libraries</Link>
        .
      </p>
      {__HAS_KRAKEN__ && (
        <p>
          This build includes <Link href="https://github.com/SnosMe/ooz-wasm">ooz-wasm</Link>, which
          unpacks Cyberpunk 2077’s data, and so is distributed under the{' '}
          <Link href="GPL-3.0.txt">GNU GPL, version 3 or later</Link>, with no warranty.
        </p>
      )}
    </Dialog>
  );
}
