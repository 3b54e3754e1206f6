/** Tests that import the toolchain's source pass through no entry point, so this installs its host. */
import { installHost } from '../../cli/toolchain/host/host.ts';
import { nodeHost } from '../../cli/toolchain/host/node/node-host.ts';

installHost(nodeHost);
