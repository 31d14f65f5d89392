import { readHostedFiles, useCatalogue } from '../../state/catalogue/catalogue';
import { formatBytes } from '../format';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/gallery.css';

/** Says why what the catalogue tells is not yet all there is. */
export function CatalogueStatus() {
  const { progress, error, hostedBytes } = useCatalogue();
  if (error !== undefined) {
    return (
      <p className="catalogue-status severity-error" role="alert">
        Not every file was read. {sentence(error)}
      </p>
    );
  }
  if (progress) {
    return (
      <div className="catalogue-status">
        <progress aria-label="Reading the files" value={progress.fraction || undefined} />
        <span className="name">Reading {progress.fraction ? progress.label : 'the files'}</span>
      </div>
    );
  }
  return (
    hostedBytes > 0 && (
      <div className="catalogue-status">
        <span>Hosted files are known only by name.</span>
        <button className="link" onClick={readHostedFiles}>
          Read them (up to {formatBytes(hostedBytes)})
        </button>
      </div>
    )
  );
}
