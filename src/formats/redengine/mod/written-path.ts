import type { Severity } from '../../../asset/model/asset';
import type { DecodeContext } from '../../format';
import type { Scalar, TextSite } from '../../shared/text/yaml-value';
import { TreeProperty } from '../cr2w/tree-property';
import type { Property, Resource } from '../property';

/** A place in a YAML file, which may be another than the context's. */
class TextProperty extends TreeProperty {
  constructor(
    context: DecodeContext,
    private readonly place: TextSite,
  ) {
    super(context, undefined, place.file === context.file.path ? place.field : '');
  }

  override get site(): TextSite {
    return this.place;
  }

  override report(severity: Severity, code: string, message: string): void {
    this.context.report(severity, code, message, this.place);
  }
}

/** The file that a scalar of a YAML file names. */
export function writtenResource(context: DecodeContext, { text, site }: Scalar): Resource {
  return { name: text, at: new TextProperty(context, site) };
}

/** The file that a text property names, as the cells of a factory do. */
export function namedResource(at: Property): Resource | undefined {
  return at.text() === '' ? undefined : { name: at.text(), at };
}
