/** A pipeline that checks a class in parallel jobs. */
import {
  ABOUT_PACKAGE,
  ALLOW_FAILED_SUBMISSIONS,
  INSTALL,
  INSTALLED,
  type Template,
  yamlBlock,
} from './template.js';

export const gitlabFiles: Template = (spec) => [
  {
    name: '.gitlab-ci.yml',
    text: `# Checks the class in shards, and keeps the merged reports as artifacts of the job "merge".
stages: [check, merge]

variables:
  SPEC: '${spec}'
  SUBMISSIONS: submissions
  ${ABOUT_PACKAGE}
  OMP_WASM_PACKAGE: ''

.omp-wasm:
  image: node:22
  before_script:
    - ${yamlBlock(INSTALL, 6)}

check:
  extends: .omp-wasm
  stage: check
  parallel: 2
  script:
    # A failed submission fails the job "merge", not this one.
    - |
      index=\${CI_NODE_INDEX:-1}
      ${INSTALLED} check "$SUBMISSIONS" --as class --spec "$SPEC" \\
        --shard "$index/\${CI_NODE_TOTAL:-1}" --json "shards/$index.json" ${ALLOW_FAILED_SUBMISSIONS}
  artifacts:
    when: always
    paths: [shards]

merge:
  extends: .omp-wasm
  stage: merge
  when: always
  script:
    - |
      ${INSTALLED} merge shards/*.json \\
        --json grades/report.json --csv grades/grades.csv --junit grades/junit.xml
  artifacts:
    when: always
    paths: [grades]
    reports:
      junit: grades/junit.xml
`,
  },
];
