/** A GitHub workflow that publishes the lab's playground on GitHub Pages. */
import { SET_UP } from './github.js';
import { ABOUT_PACKAGE, INSTALLED, type Template } from './template.js';

export const pagesFiles: Template = (spec) => [
  {
    name: '.github/workflows/playground.yml',
    text: `# Publishes the lab's playground. First set Settings > Pages > Source to "GitHub Actions".
#
# Keep this repository PRIVATE if it holds the reference or hidden tests. The site has neither, but
# anyone can read a public repository. Pages from a private one need GitHub Pro, Team or Enterprise.
# The site itself is public, with the visible tests, their answers and the provided files.
name: Publish the playground
on: [push, workflow_dispatch]
permissions:
  contents: read

env:
  SPEC: '${spec}'
  # The file or folder that students start with. If empty, the spec decides.
  STARTER: ''
  ${ABOUT_PACKAGE}
  OMP_WASM_PACKAGE: ''

concurrency: playground-\${{ github.ref }}

jobs:
  build:
    if: \${{ github.ref_name == github.event.repository.default_branch }}
    runs-on: ubuntu-latest
    steps:
      ${SET_UP}
      - name: Write the site
        run: |
          ${INSTALLED} playground site \${STARTER:+"$STARTER"} --spec "$SPEC"
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-latest
    # Only this job may publish, and it runs none of the repository's code.
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
`,
  },
];
