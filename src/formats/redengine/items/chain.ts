import type { Diagnostic, Severity } from '../../../asset/model/asset';
import type { ChainLink } from '../../../asset/model/item';
import type { Scalar, TextSite } from '../../shared/text/yaml-value';
import type { Depot } from '../depot';
import type { Property, Resource } from '../property';

const refOf = ({ file, field }: TextSite) => ({ file, path: field });

/** A property's text, with its place. */
export const scalarAt = (property: Property, text = property.text()): Scalar => ({
  text,
  site: property.site,
});

/** The links that lead from a record to its files, and what is wrong with them. */
export class Chain {
  readonly links: ChainLink[] = [];
  readonly problems: Diagnostic[] = [];

  found(role: string, { text, site }: Scalar, target: TextSite, note?: string): void {
    const ends = { source: refOf(site), target: refOf(target) };
    this.links.push({ role, name: text, state: 'found', note, ...ends });
  }

  /** A link that ends here through no fault of the mod. */
  elsewhere(role: string, { text, site }: Scalar, note: string): void {
    this.links.push({ role, name: text, state: 'elsewhere', note, source: refOf(site) });
  }

  broken(role: string, { text, site }: Scalar, severity: Severity, code: string, message: string) {
    const state = severity === 'info' ? 'elsewhere' : 'missing';
    this.links.push({ role, name: text, state, note: message, source: refOf(site) });
    this.problems.push({ severity, code, message, ...site });
  }

  /** Follows a link to a file, and gives its root. */
  async open(role: string, depot: Depot, resource: Resource | undefined, ...classes: string[]) {
    if (!resource) return undefined;
    const name = { text: depot.pathOf(resource) ?? resource.name, site: resource.at.site };
    if (!(await depot.has(resource))) {
      const { severity, code, message } = depot.describeAbsence(resource);
      this.broken(role, name, severity, code, message);
      return undefined;
    }
    const root = await depot.load(resource, ...classes);
    if (root) this.found(role, name, root.site);
    else {
      const note = `it cannot be read as a ${classes[0]}`;
      this.links.push({ role, name: name.text, state: 'missing', note, source: refOf(name.site) });
    }
    return root;
  }
}
