/** The script of the playground's page. */
import type { SiteData } from '../playground/site-data.js';
import { pageData, show } from './dom.js';
import { download } from './playground/download.js';
import { filePane } from './playground/file-pane.js';
import { header } from './playground/header.js';
import { JobPane } from './playground/job-pane.js';
import { acceptDroppedFiles, followLinks } from './playground/opening.js';
import { prepareSite } from './playground/prepare-site.js';
import { splitPanes } from './playground/splitter.js';
import { Workspace } from './playground/workspace.js';

const workspace = new Workspace(pageData() as SiteData);
const jobs = new JobPane(workspace);

document.getElementById('loading')?.remove();
show(header(workspace), splitPanes(filePane(workspace), jobs.node));
acceptDroppedFiles(workspace);
void jobs.enableAfter(followLinks(workspace).then(prepareSite));

const SHORTCUTS: Partial<Record<string, () => void>> = {
  Enter: () => void jobs.start('run'),
  // The browser would save the page, which holds none of the user's work.
  s: () =>
    workspace.notices.show({
      text: 'This page saves as you type. To keep a copy outside the browser, download it.',
      action: { label: 'Download a copy', run: () => download(workspace.ownFiles) },
    }),
};

addEventListener(
  'keydown',
  (event) => {
    // Windows reports AltGr, which types letters, as Ctrl and Alt.
    const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[event.key];
    if (!shortcut || document.querySelector('dialog')) return;
    event.preventDefault();
    event.stopPropagation();
    shortcut();
  },
  { capture: true },
);
