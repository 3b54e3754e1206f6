/** The two scripts of a Gradescope autograder. */
import { ABOUT_PACKAGE, INSTALL, INSTALLED, type Template, warmUp } from './template.js';

const SET_PATHS = `root=\${AUTOGRADER_ROOT:-/autograder}
export PATH="$root/source/.node/node_modules/.bin:$PATH"
export OMP_WASM_CACHE="\${OMP_WASM_CACHE:-$root/source/.omp-wasm/cache}"`;

const NOT_CHECKED = JSON.stringify({
  score: 0,
  output:
    'Your submission could not be checked. Hand in C or C++ source files, or a zip of them. ' +
    'If you did, tell your teacher, who can see the cause.',
});

export const gradescopeFiles: Template = (spec) => [
  {
    name: 'setup.sh',
    isExecutable: true,
    text: `#!/usr/bin/env bash
# Gradescope runs this once, as it builds the autograder's image.
set -eu
${ABOUT_PACKAGE}
OMP_WASM_PACKAGE=\${OMP_WASM_PACKAGE:-}

${SET_PATHS}
cd "$root/source"

# Ubuntu's Node is too old, but its npm can fetch a newer one.
if ! node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 1000 + +b < 20019 ? 1 : 0)' 2> /dev/null; then
  if ! command -v npm > /dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ca-certificates npm
  fi
  npm install --prefix .node --no-save --no-audit --no-fund node@22 npm@10
  hash -r
fi

${INSTALL}

# Libraries that are compiled now are stored in the image, so no submission waits for them.
${warmUp(spec)}
`,
  },
  {
    name: 'run_autograder',
    isExecutable: true,
    text: `#!/usr/bin/env bash
# Gradescope runs this for each submission.
set -eu
${SET_PATHS}
cd "$root"

# This result remains if the check is killed, or finds nothing to check.
mkdir -p results
cat > results/results.json << 'END'
${NOT_CHECKED}
END

# The grade is in the results, not in the exit code.
source/${INSTALLED} check submission --as single \\
  --spec 'source/${spec}' --gradescope results/results.json || true
`,
  },
];
