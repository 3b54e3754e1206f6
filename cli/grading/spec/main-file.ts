/** Whether the spec's `main` names this file. The file may be in any folder. */
export const isMainFile = (name: string, main: string | undefined): boolean =>
  main !== undefined && `/${name}`.endsWith(`/${main}`);
