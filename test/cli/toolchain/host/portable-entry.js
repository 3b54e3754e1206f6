/** What a browser's worker would import. */
export { build } from '../../../../cli/toolchain/build.ts';
export { installHost } from '../../../../cli/toolchain/host/host.ts';
