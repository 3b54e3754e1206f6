/** The look of a trace, in its report and in the playground. */
export const TRACE_STYLE = `
.split { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 3fr); gap: 1rem; align-items: start; }
@media (max-width: 60rem) { .split { grid-template-columns: minmax(0, 1fr); } }
.timeline canvas { display: block; width: 100%; cursor: grab; }
.tools { display: flex; flex-wrap: wrap; gap: .4rem .8rem; align-items: center; margin-bottom: .4rem; }
.swatch { display: inline-block; width: .8em; height: .8em; margin-right: .3em; border-radius: 2px; }
.details { min-height: 3em; }
.source { position: relative; max-height: 26rem; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; }
.source div { width: max-content; min-width: 100%; padding-right: .5rem; }
.source span { display: inline-block; width: 3.2em; padding-right: .8em; text-align: right; color: var(--faint); user-select: none; }
.source .current { background: var(--mark); }
td button { border: 0; padding: 0; background: none; color: var(--accent); text-decoration: underline; }
td { white-space: nowrap; }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 0 2rem; }
.map { display: flex; flex-wrap: wrap; gap: 2px; margin: 0; padding: 0; list-style: none; }
.map li { width: 2.1em; text-align: center; }
.map small { display: block; color: var(--faint); font-size: 11px; }
.map b { display: block; border-radius: 3px; color: #111; }
.strip { display: block; width: 100%; height: 1.6em; }
`;
