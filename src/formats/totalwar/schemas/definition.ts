import type { JsonValue } from '../../shared/text/json-value';

export interface SchemaField {
  name: string;
  type: string;
  /** The fields of a sequence's rows. */
  nested: SchemaField[];
  isKey: boolean;
  description: string;
  defaultValue: string;
  reference?: { table: string; column: string };
  /** Set for the name of a file: the paths to try, in which `%` stands for the value. */
  filePatterns?: string[];
  /** Its place in the game's own tools, or -1. */
  order: number;
  /** How many flags it holds. */
  bits: number;
  enumNames: Map<string, string>;
  /** Explanations of particular values. */
  notes: Map<string, string>;
  /** Fields with the same number are the channels of one colour. */
  colorGroup?: number;
  isUnused: boolean;
  /** The game crashes if it is empty. */
  isRequired: boolean;
  /** The columns of the referred table that say what its value means. */
  lookups: string[];
}

export interface Definition {
  fields: SchemaField[];
  /** Columns whose text is in `.loc` files. */
  localised: SchemaField[];
  /** The columns whose values end a localisation key. */
  localisedKeyOrder: number[];
}

const OLD_TYPE_NAMES = new Map([
  ['Integer', 'I32'],
  ['LongInteger', 'I64'],
  ['Float', 'F32'],
  ['Sequence', 'SequenceU32'],
]);

/** The first of the keys that the record has. Older schemas spell some of them differently. */
function either(record: JsonValue, ...keys: string[]): JsonValue {
  return record.get(keys.find((key) => record.get(key).exists) ?? keys[0]);
}

function readNotes(text: string): Map<string, string> {
  const pairs = text.split(':::::').map((entry) => entry.split(';;;;;'));
  return new Map(pairs.filter((pair): pair is [string, string] => pair.length === 2));
}

/** The first of `patches` that has a setting overrides the field's. All their values are text. */
function readField(field: JsonValue, patches: JsonValue[]): SchemaField {
  const name = either(field, 'name', 'field_name').string();
  const setting = (key: string) =>
    patches.map((patch) => patch.get(name).get(key)).find(({ exists }) => exists) ??
    either(field, key, `field_${key}`);
  const isSet = (key: string) => setting(key).raw === true || setting(key).raw === 'true';
  const text = (key: string) => setting(key).string('');

  const typeValue = either(field, 'field_type', 'type');
  const [type, inner] = typeValue.entries().at(0) ?? [typeValue.string(), undefined];
  const list = (value: JsonValue) =>
    typeof value.raw === 'string'
      ? value.raw.split(';')
      : value.items().map((part) => part.string());
  const [table, column = ''] = list(setting('is_reference'));
  const colorGroup = field.get('is_part_of_colour');
  const enumNames = field.get('enum_values').entries();
  return {
    name,
    type: OLD_TYPE_NAMES.get(type) ?? type,
    nested: inner ? readDefinition(inner).fields : [],
    isKey: isSet('is_key'),
    description: [text('description'), text('explanation')].filter(Boolean).join('\n'),
    defaultValue: text('default_value'),
    reference: table ? { table, column } : undefined,
    filePatterns: isSet('is_filename') ? text('filename_relative_path').split(';') : undefined,
    order: field.get('ca_order').number(-1),
    bits: field.get('is_bitwise').number(0),
    enumNames: new Map(enumNames.map(([value, label]) => [value, label.string()])),
    notes: readNotes(text('lookup_hardcoded')),
    colorGroup: colorGroup.exists ? colorGroup.number() : undefined,
    isUnused: isSet('unused'),
    isRequired: isSet('not_empty'),
    lookups: list(setting('lookup')).filter(Boolean),
  };
}

export function readDefinition(definition: JsonValue, patches: JsonValue[] = []): Definition {
  const fieldsOf = (list: JsonValue) => list.items().map((field) => readField(field, patches));
  const keyOrder = definition.get('localised_key_order').items();
  return {
    fields: fieldsOf(definition.get('fields')),
    localised: fieldsOf(either(definition, 'localised_fields', 'localised')),
    localisedKeyOrder: keyOrder.map((index) => index.count()),
  };
}
