import type { Vec3 } from '../../asset/model/vectors';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import { pathOf, textOf, type FbxRecord, type FbxValue } from './fbx-record';

/** The named values of a record. Those it lacks come from its class's template. */
export class Properties {
  readonly own = new Map<string, FbxValue[]>();

  constructor(
    record: FbxRecord | undefined,
    private readonly template?: Properties,
  ) {
    const modern = childAtPath(record, 'Properties70');
    // A name, a type and flags come first, and from version 7 a label too.
    for (const { values } of (modern ?? childAtPath(record, 'Properties60'))?.children ?? []) {
      this.own.set(textOf(values[0]), values.slice(modern ? 4 : 3));
    }
  }

  values(name: string): FbxValue[] {
    return this.own.get(name) ?? this.template?.values(name) ?? [];
  }

  number(name: string, fallback: number): number {
    const value = Number(this.values(name).at(0));
    return Number.isNaN(value) ? fallback : value;
  }

  vector(name: string, fallback = 0): Vec3 {
    const [x = fallback, y = fallback, z = fallback] = this.values(name).map(Number);
    return [x, y, z];
  }
}

export interface Link {
  object: FbxObject;
  /** The owner's property that the link drives, if any. */
  property: string;
}

export class FbxObject {
  /** The objects that are connected to this one, and those that it is connected to. */
  readonly inputs: Link[] = [];
  readonly owners: Link[] = [];
  readonly id: string;
  readonly name: string;
  /** Such as `Mesh`, `LimbNode` or `Cluster`. */
  readonly subtype: string;
  private parsed?: Properties;

  /** Before version 7 there are no ids, and full names stand in for them. */
  constructor(
    readonly record: FbxRecord,
    hasId: boolean,
    private readonly template?: Properties,
  ) {
    const [id, fullName = '', subtype = ''] = [
      record.values[0],
      ...record.values.slice(hasId ? 1 : 0, 3),
    ].map(textOf);
    this.id = id;
    this.name = fullName.replace(/^\w*::/, '');
    this.subtype = subtype;
  }

  get type(): string {
    return this.record.name;
  }

  get path(): string {
    return pathOf(this.record);
  }

  get properties(): Properties {
    return (this.parsed ??= new Properties(this.record, this.template));
  }

  inputsOf(type: string, subtype?: string): FbxObject[] {
    return this.inputs
      .map(({ object }) => object)
      .filter((object) => object.type === type && (subtype ?? object.subtype) === object.subtype);
  }
}

/** A file's objects, linked as its connections say. */
export class FbxDocument {
  readonly objects = new Map<string, FbxObject>();
  readonly settings: Properties;
  /** The name of the program that wrote it. Some records mean different things to each. */
  readonly application: string;

  constructor(
    readonly root: FbxRecord,
    readonly version: number,
  ) {
    const templates = new Map(
      childrenNamed(childAtPath(root, 'Definitions'), 'ObjectType').map((type) => [
        textOf(type.values[0]),
        new Properties(childAtPath(type, 'PropertyTemplate')),
      ]),
    );
    const records = childAtPath(root, 'Objects');
    for (const record of records?.children ?? []) {
      const object = new FbxObject(record, version >= 7000, templates.get(record.name));
      this.objects.set(object.id, object);
    }
    this.settings = new Properties(
      childAtPath(root, 'GlobalSettings') ?? childAtPath(records, 'GlobalSettings'),
    );
    const sceneInfo =
      childAtPath(root, 'FBXHeaderExtension', 'SceneInfo') ?? childAtPath(records, 'SceneInfo');
    this.application = textOf(new Properties(sceneInfo).values('LastSaved|ApplicationName').at(0));
    for (const { values } of childAtPath(root, 'Connections')?.children ?? []) {
      const [kind, inputId, ownerId, property = ''] = values.slice(0, 4).map(textOf);
      const [input, owner] = [this.objects.get(inputId), this.objects.get(ownerId)];
      if (!input || !owner || !kind.startsWith('O')) continue;
      owner.inputs.push({ object: input, property });
      input.owners.push({ object: owner, property });
    }
  }

  ofType(type: string): FbxObject[] {
    return [...this.objects.values()].filter((object) => object.type === type);
  }
}
