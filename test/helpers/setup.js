/** Tests that import the source pass through no entry point, so this stands in for one. */
import { installNode } from '../../cli/harness/node.ts';

installNode();
