const SHARED_CODE = /src.(formats.shared|binary.(struct|text|tree)|files.tree-cache)/;
/** Each of these brings a large library that few formats need. */
const WITH_LIBRARY = /(delimited|yaml[\w-]*|xml[\w-]*|nearest-name)\.ts$/;

/**
 * Each module file is a request, and one that imports others makes a chain of them. So all that
 * loads at once is one file, and so is the code that decoders share.
 */
export function engineChunks(isApart: (id: string) => boolean = () => false) {
  return {
    groups: [
      {
        name: 'engine',
        priority: 1,
        tags: ['$initial' as const],
        test: (id: string) => !isApart(id),
      },
      { name: 'shared', test: (id: string) => SHARED_CODE.test(id) && !WITH_LIBRARY.test(id) },
    ],
  };
}
